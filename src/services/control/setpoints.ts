import { clamp, wrapAngle } from "../../basics/vectors.ts";
import type { BodyAxes } from "../../vehicle/hydrodynamics.ts";
import type { WaterProfile } from "../../vehicle/media.ts";
import { approachSpeed, ramp } from "./approach.ts";
import type { Axis } from "./axes.ts";
import type { Situation } from "./water/situation.ts";

/** Values to keep until they are replaced or their axes released. Unlike a leg, they never arrive and never fail. */
export interface Setpoints {
  /** As a yaw. */
  heading?: number;
  /** Ahead, through the water. */
  speed?: number;
  z?: number;
  /** While the floor is out of range, the present depth is kept instead. */
  altitude?: number;
  pitch?: number;
  roll?: number;
}

export const AXIS_OF: Readonly<Record<keyof Setpoints, Axis>> = {
  heading: "heading",
  speed: "horizontal",
  z: "vertical",
  altitude: "vertical",
  pitch: "pitch",
  roll: "roll",
};

/** Turn rate for each radian off the heading. */
const HEADING_GAIN = 1;

export function turnTowards(
  heading: number,
  { navigation }: WaterProfile,
  { pose, model }: Situation,
): number {
  const { speed, acceleration } = navigation.yaw;
  return ramp(
    model.yaw.velocity,
    clamp(HEADING_GAIN * wrapAngle(heading - pose.yaw), -speed, speed),
    acceleration,
  );
}

/** Sets `command.up` for the vertical setpoint. Returns false if there is none that can be followed. */
export function followHeight(
  { z, altitude }: Setpoints,
  { navigation }: WaterProfile,
  situation: Situation,
  command: BodyAxes,
): boolean {
  const { floor, floorRise, model } = situation;
  const goal = altitude === undefined ? z : floor.known ? floor.z + altitude : undefined;
  if (goal === undefined) return false;
  const { up } = navigation;
  command.up =
    (altitude === undefined ? 0 : floorRise) +
    clamp(approachSpeed(goal - model.pose.z, up), -up.speed, up.speed);
  return true;
}
