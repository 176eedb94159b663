import { distance, livePoint, type Point3 } from "../../basics/vectors.ts";
import type { World } from "../../vehicle/world.ts";
import { gapTo } from "./gaps.ts";
import { buildHierarchy, type Hierarchy } from "./hierarchy.ts";
import { castRay, type Shadow } from "./rays.ts";

/** A triangle that is nowhere higher than this is a floor plate, and counts as the ground. */
export const FLOOR_HEIGHT = 0.01;

/** The true structure: two-sided triangles, on solid ground at z = 0. One serves a whole fleet. */
export class Structure {
  readonly #hierarchy: Hierarchy;
  readonly #start = livePoint();
  readonly #direction = livePoint();
  readonly #shadow: Shadow = { blocker: 0 };

  /** `corners` holds x, y and z of each triangle's three corners in turn. Without any, there is only the ground. */
  constructor(readonly corners: Float32Array = new Float32Array()) {
    const standing = new Uint32Array(corners.length / 9)
      .map((_, triangle): number => triangle)
      .filter((triangle): boolean => [2, 5, 8].some((z) => (corners[9 * triangle + z] ?? 0) > FLOOR_HEIGHT));
    this.#hierarchy = buildHierarchy(corners, standing);
  }

  /** How far along a unit direction the structure or the ground is; `far` if neither is nearer. */
  cast(origin: Readonly<Point3>, direction: Readonly<Point3>, far: number): number {
    const toGround = origin.z < 0 ? 0 : direction.z < 0 ? -origin.z / direction.z : Infinity;
    return castRay(this.#hierarchy, origin, direction, Math.min(far, toGround), undefined);
  }

  /**
   * Whether nothing stands between two points. What is within `allowance` of `to` does not count.
   * A `shadow` that is kept for one `to` makes the answer quicker, and never changes it.
   */
  isClear(from: Readonly<Point3>, to: Readonly<Point3>, allowance = 0, shadow = this.#shadow): boolean {
    const length = distance(from, to);
    const far = length - allowance;
    if (far <= 0) return true;
    // Backwards, since what hides a point on a surface is mostly close to it.
    const start = this.#start;
    const direction = this.#direction;
    direction.x = (from.x - to.x) / length;
    direction.y = (from.y - to.y) / length;
    direction.z = (from.z - to.z) / length;
    start.x = to.x + allowance * direction.x;
    start.y = to.y + allowance * direction.y;
    start.z = to.z + allowance * direction.z;
    return from.z >= 0 && start.z >= 0 && castRay(this.#hierarchy, start, direction, far, shadow) >= far;
  }

  /** The least distance from a straight move to the structure, leaving out the ground; `limit` if that is less. */
  gap(from: Readonly<Point3>, to: Readonly<Point3>, limit: number): number {
    return gapTo(this.#hierarchy, from, to, limit);
  }
}

const built = new WeakMap<Float32Array, Structure>();

/** It is built once, however many drones and radios ask for it. */
export function structureOf({ structure: corners }: World): Structure {
  if (!corners) return new Structure();
  const structure = built.get(corners) ?? new Structure(corners);
  built.set(corners, structure);
  return structure;
}
