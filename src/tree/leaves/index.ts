import type { NodeDefinition } from "../definitions.ts";
import { script, scriptCondition } from "./script.ts";

/** The leaves that need no vehicle. */
export const TREE_LEAVES: readonly NodeDefinition[] = [script, scriptCondition];
