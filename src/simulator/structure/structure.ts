import { distance, type Point3 } from "../../basics/vectors.ts";
import { buildHierarchy, type Hierarchy } from "./hierarchy.ts";
import { castRay } from "./rays.ts";

/** A triangle that is nowhere higher than this is a floor plate, and counts as the ground. */
const FLOOR_HEIGHT = 0.01;

/** The true structure: two-sided triangles, on solid ground at z = 0. One serves a whole fleet. */
export class Structure {
  readonly #hierarchy: Hierarchy;
  readonly #direction: Point3 = { x: 0, y: 0, z: 0 };

  /** `corners` holds x, y and z of each triangle's three corners in turn. Without any, there is only the ground. */
  constructor(corners: Float32Array = new Float32Array()) {
    const standing = new Uint32Array(corners.length / 9)
      .map((_, triangle): number => triangle)
      .filter((triangle): boolean => [2, 5, 8].some((z) => (corners[9 * triangle + z] ?? 0) > FLOOR_HEIGHT));
    this.#hierarchy = buildHierarchy(corners, standing);
  }

  /** How far along a unit direction the structure or the ground is; `far` if neither is nearer. */
  cast(origin: Readonly<Point3>, direction: Readonly<Point3>, far: number): number {
    return castRay(this.#hierarchy, origin, direction, Math.min(far, toGround(origin, direction)), false);
  }

  /** Whether nothing stands between two points. What is within `allowance` of `to` does not count. */
  isClear(from: Readonly<Point3>, to: Readonly<Point3>, allowance = 0): boolean {
    const length = distance(from, to);
    const far = length - allowance;
    if (far <= 0) return true;
    const direction = this.#direction;
    direction.x = (to.x - from.x) / length;
    direction.y = (to.y - from.y) / length;
    direction.z = (to.z - from.z) / length;
    return toGround(from, direction) >= far && castRay(this.#hierarchy, from, direction, far, true) >= far;
  }
}

/** A camera that hangs below a landed drone is in the ground, and sees nothing. */
function toGround(origin: Readonly<Point3>, direction: Readonly<Point3>): number {
  return origin.z < 0 ? 0 : direction.z < 0 ? -origin.z / direction.z : Infinity;
}
