import { goals } from "../goals/organ.ts";
import type { OrganMaker } from "../organ.ts";
import { WATER_ORGANS } from "../water/index.ts";
import { battery } from "./battery.ts";
import { map, points, radar } from "./ground.ts";
import { camera } from "./camera.ts";
import { gimbal } from "./gimbal.ts";
import { lidar } from "./lidar.ts";
import { neighbours } from "./neighbours.ts";
import { pose } from "./pose.ts";
import { timeLeft } from "./time-left.ts";
import { trajectory } from "./trajectory.ts";
import { velocity } from "./velocity.ts";
import { script } from "./script.ts";

/** In the order in which they obey and tell. */
export const ORGANS: readonly OrganMaker[] = [
  battery,
  pose,
  velocity,
  map,
  points,
  radar,
  trajectory,
  gimbal,
  camera,
  lidar,
  neighbours,
  timeLeft,
  ...WATER_ORGANS,
  goals,
  script,
];
