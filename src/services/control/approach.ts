import { TICK_SECONDS } from "../../basics/time.ts";
import { clamp } from "../../basics/vectors.ts";
import type { LinearLimits } from "../../vehicle/profile.ts";

/** Braking is planned with part of what the vehicle has, to leave room for what the plan does not know. */
const BRAKING_SHARE = 0.6;

/** From a change of command to a change of motion: a tick or two, and the thrusters' lag. */
const REACTION_SECONDS = 0.3;

/** The fastest that the vehicle may close a `gap` and still stop in it. It has the gap's sign. */
export function approachSpeed(gap: number, { acceleration }: LinearLimits): number {
  const braking = BRAKING_SHARE * acceleration;
  const lost = braking * REACTION_SECONDS;
  const speed = Math.sqrt(lost * lost + 2 * braking * Math.abs(gap)) - lost;
  return gap < 0 ? -speed : speed;
}

/** The inverse of `approachSpeed`. */
export function stoppingDistance(speed: number, { acceleration }: LinearLimits): number {
  return speed * REACTION_SECONDS + (speed * speed) / (2 * BRAKING_SHARE * acceleration);
}

/** As near to `wanted` as one tick's acceleration gets from `previous`. */
export function ramp(previous: number, wanted: number, acceleration: number): number {
  const step = acceleration * TICK_SECONDS;
  return clamp(wanted, previous - step, previous + step);
}
