import type { WaterProfile } from "../../vehicle/media.ts";
import type { LinearLimits } from "../../vehicle/profile.ts";
import type { Pursuit } from "./water/follower.ts";

/** What one leg may ask for in place of the profile's figures. */
export interface PaceOptions {
  /** Over the ground; or up or down, for a leg that only changes depth. */
  readonly speed?: number;
  readonly tolerance?: number;
  readonly verticalTolerance?: number;
}

/** The profile's navigation figures, fitted to one leg. */
export interface Pace extends Pursuit {
  up: LinearLimits;
  readonly verticalDeadband: number;
  readonly tolerance: number;
  readonly verticalTolerance: number;
  readonly progressTime: number;
}

/** A leg is stalled only once it has had this many times the time that its speed needs to show progress. */
export const PROGRESS_PATIENCE = 3;

/** `cruise` and `upright` are what the tree has chosen for legs that name no speed. */
export function paceOf(
  { navigation, motion }: WaterProfile,
  options: PaceOptions,
  horizontal: boolean,
  cruise?: number,
  upright?: number,
): Pace {
  const forward = atSpeed(
    horizontal ? (options.speed ?? cruise) : undefined,
    navigation.forward,
    motion.forward,
  );
  const up = atSpeed(horizontal ? upright : (options.speed ?? upright), navigation.up, motion.up);
  const tolerance = options.tolerance ?? navigation.tolerance;
  const verticalTolerance = options.verticalTolerance ?? navigation.verticalTolerance;
  const slowest = horizontal ? Math.min(forward.speed, up.speed) : up.speed;
  return {
    forward,
    up,
    yaw: navigation.yaw,
    speedError: navigation.speedError,
    turnError: navigation.turnError,
    // The follower stops steering at the deadband, so that has to lie inside the tolerance.
    deadband: Math.min(navigation.deadband, tolerance / 2),
    verticalDeadband: Math.min(navigation.deadband, verticalTolerance / 2),
    tolerance,
    verticalTolerance,
    progressTime: Math.max(
      navigation.progressTime,
      (PROGRESS_PATIENCE * navigation.progressRadius) / slowest,
    ),
  };
}

/** The follower never goes faster than it can stop within its lookahead, so more speed needs harder braking. */
export function atSpeed(wanted: number | undefined, usual: LinearLimits, most: LinearLimits): LinearLimits {
  const speed = Math.min(wanted ?? usual.speed, most.speed);
  const haste = Math.max(1, speed / usual.speed);
  return { speed, acceleration: Math.min(usual.acceleration * haste * haste, most.acceleration) };
}
