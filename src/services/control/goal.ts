import { horizontalDistance, type Point3 } from "../../basics/vectors.ts";
import type { WaterProfile } from "../../vehicle/media.ts";

/** Arrival is a cylinder around the goal, at any speed and heading. */
export function hasArrived(
  position: Readonly<Point3>,
  goal: Readonly<Point3>,
  { tolerance, verticalTolerance }: Pick<WaterProfile["navigation"], "tolerance" | "verticalTolerance">,
): boolean {
  return (
    Math.abs(goal.z - position.z) <= verticalTolerance && horizontalDistance(position, goal) <= tolerance
  );
}

/** Slower than this, in m/s, a vehicle has no time of arrival. */
const LEAST_HEADWAY = 0.01;

export function timeToGoal(distance: number, tolerance: number, groundSpeed: number): number | undefined {
  return groundSpeed < LEAST_HEADWAY ? undefined : Math.max(distance - tolerance, 0) / groundSpeed;
}
