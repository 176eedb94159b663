import type { PartMaker } from "../part.ts";
import { ownArming } from "./arming.ts";
import { battery } from "./battery.ts";
import { pose } from "./pose.ts";
import { transforms } from "./transforms.ts";
import { velocity } from "./velocity.ts";

/** In the order in which they sense and act, and in which they are offered a request. */
export const PARTS: readonly PartMaker[] = [
  transforms,
  pose,
  battery,
  velocity,
  // ground
  // water
  // air
  // goals
  // leaves
  // Last, as it stands in only for a robot whose own arming no part above has taken up.
  ownArming,
];
