import { goals } from "../goals/part.ts";
import type { PartMaker } from "../part.ts";
import { WATER_PARTS } from "../water/index.ts";
import { ownArming } from "./arming.ts";
import { battery } from "./battery.ts";
import { map } from "./map.ts";
import { camera } from "./camera.ts";
import { flight } from "./flight.ts";
import { gimbal } from "./gimbal.ts";
import { lidar } from "./lidar.ts";
import { ownModeAction } from "./own-mode-action.ts";
import { ownPictures } from "./own-pictures.ts";
import { ownServices } from "./own-services.ts";
import { ownStatus } from "./own-status.ts";
import { leaves } from "./leaves.ts";
import { points } from "./points.ts";
import { pose } from "./pose.ts";
import { radar } from "./radar.ts";
import { radio } from "./radio.ts";
import { timeLeft } from "./time-left.ts";
import { transforms } from "./transforms.ts";
import { velocity } from "./velocity.ts";

/** In the order in which they sense and act, and in which they are offered a request. */
export const PARTS: readonly PartMaker[] = [
  transforms,
  pose,
  battery,
  velocity,
  map,
  points,
  radar,
  flight,
  gimbal,
  camera,
  lidar,
  timeLeft,
  radio,
  ...WATER_PARTS,
  goals,
  leaves,
  // It stands in only for a robot whose own arming no part above has taken up.
  ownArming,
  ownStatus,
  ownServices,
  ownModeAction,
  ownPictures,
];
