import type { OrganMaker } from "../organ.ts";
import { battery } from "./battery.ts";

/** In the order in which they obey and tell. */
export const ORGANS: readonly OrganMaker[] = [
  battery,
  // ground
  // water
  // air
  // goals
  // leaves
];
