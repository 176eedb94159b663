import { horizontalDistance, type Point3 } from "../../basics/vectors.ts";
import type { Navigation } from "../../vehicle/profile.ts";

/** Arrival is a cylinder around the goal, at any speed and heading. */
export function hasArrived(
  position: Readonly<Point3>,
  goal: Readonly<Point3>,
  { tolerance, verticalTolerance }: Pick<Navigation, "tolerance" | "verticalTolerance">,
): boolean {
  return (
    Math.abs(goal.z - position.z) <= verticalTolerance && horizontalDistance(position, goal) <= tolerance
  );
}
