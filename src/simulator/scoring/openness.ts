import type { Point3 } from "../../basics/vectors.ts";
import type { Structure } from "../structure/structure.ts";

/** What stands this close to a point does not hide it: its own surface, for one. */
export const SIGHT_ALLOWANCE = 0.025;

/** Past any structure that a drone would inspect. */
const OUTSIDE = 1000;
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/**
 * Whether a straight line leaves the structure from a point, for the sky or the ground, in one of `tries` directions
 * spread over the sphere. What is within `allowance` of the point does not stop it.
 */
export function isOpen(structure: Structure, point: Readonly<Point3>, allowance = 0, tries = 256): boolean {
  const shadow = { blocker: 0 };
  for (let index = 0; index < tries; index++) {
    // In an order whose every beginning is spread too, so that an open point is soon known.
    const z = 1 - 2 * ((0.3 + index * Math.SQRT2) % 1);
    const bearing = 2 * Math.PI * index * GOLDEN_RATIO;
    const level = Math.sqrt(1 - z * z);
    const [x, y] = [level * Math.cos(bearing), level * Math.sin(bearing)];
    const reach = z < 0 ? Math.min(OUTSIDE, (0.99 * point.z) / -z) : OUTSIDE;
    const end = { x: point.x + reach * x, y: point.y + reach * y, z: point.z + reach * z };
    // The ground also closes the foot of a hollow tower, so a line that ends on it must go on from there.
    if (!structure.isClear(end, point, allowance, shadow)) continue;
    if (z >= 0 || structure.isClear({ ...end, z: OUTSIDE }, end)) return true;
  }
  return false;
}
