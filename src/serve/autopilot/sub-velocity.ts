import { rotate } from "../../basics/frames.ts";
import { TICK_SECONDS } from "../../basics/time.ts";
import { clamp, type Point2 } from "../../basics/vectors.ts";
import { dragConstants } from "../../vehicle/hydrodynamics.ts";
import type { WaterProfile } from "../../vehicle/media.ts";
import type { MotionSetpoint } from "../../vehicle/outputs.ts";
import type { Craft } from "../craft.ts";

/** The height to hold stays this near the real one, so that a far depth target must be sent again and again. */
const DEPTH_LEASH = 1.1;
/** Acceleration for each m/s off the velocity. With no integral term, a current carries it off. */
const VELOCITY_GAIN = 4;

/** The height that a sub is to hold, after a tick of climbing at `up` from the one that it `held`. */
export function heightAfter(held: number, up: number, { pose: { z } }: Craft): number {
  return Math.min(0, clamp(held + up * TICK_SECONDS, z - DEPTH_LEASH, z + DEPTH_LEASH));
}

/** The thrust that brings a sub to a velocity in its own frame. */
export function effortsFor(
  wanted: Point2,
  { pose, velocity }: Craft,
  { body, thrust }: WaterProfile,
): Pick<MotionSetpoint, "forward" | "forwardEffort" | "leftEffort"> {
  const [now, drag] = [rotate(velocity, -pose.yaw), dragConstants(body)];
  const effort = (speed: number, present: number, constant: number): number =>
    (constant * speed * Math.abs(speed) + body.mass * VELOCITY_GAIN * (speed - present)) /
    (thrust.horizontal * thrust.scale);
  return {
    forward: wanted.x,
    forwardEffort: effort(wanted.x, now.x, drag.forward),
    leftEffort: effort(wanted.y, now.y, drag.left),
  };
}
