import { Catalogue } from "./catalogue.ts";
import { CONTROLS } from "./controls/index.ts";
import { TREE_LEAVES } from "./leaves/index.ts";

/** The nodes that every tree may use, with or without a vehicle. */
export const LANGUAGE = new Catalogue([...CONTROLS, ...TREE_LEAVES]);
