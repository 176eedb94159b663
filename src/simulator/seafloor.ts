import { contains } from "../basics/polygon.ts";
import type { Polygon } from "../basics/polygon.ts";
import { polygonOf } from "../vehicle/limits.ts";
import type { World } from "../vehicle/world.ts";

/** A plane, level or sloping. Where it rises above the surface, it is the shore. */
export class Seafloor {
  readonly #depth: number;
  readonly #fallEast: number;
  readonly #fallNorth: number;
  readonly #blind: readonly Polygon[];

  constructor({ seafloorDepth, seafloorSlope = [0, 0], blind = [] }: World) {
    this.#blind = blind.map(polygonOf);
    this.#depth = seafloorDepth;
    this.#fallEast = Math.tan(seafloorSlope[0]);
    this.#fallNorth = Math.tan(seafloorSlope[1]);
  }

  /** Whether a camera can track the floor here. */
  isVisibleAt(x: number, y: number): boolean {
    for (const area of this.#blind) if (contains(area, { x, y })) return false;
    return true;
  }

  /** Its height in `map`. */
  zAt(x: number, y: number): number {
    return -(this.#depth + x * this.#fallEast + y * this.#fallNorth);
  }
}
