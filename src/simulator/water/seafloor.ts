import { contains } from "../../basics/polygon.ts";
import type { Polygon } from "../../basics/polygon.ts";
import { polygonOf } from "../../vehicle/limits.ts";
import { seafloorOf } from "../../vehicle/world.ts";
import type { World } from "../../vehicle/world.ts";

/** A plane or a depth grid. Where it rises above the surface, it is the shore. */
export class Seafloor {
  readonly #depthAt: (x: number, y: number) => number;
  readonly #blind: readonly Polygon[];

  constructor(world: World) {
    this.#depthAt = seafloorOf(world);
    this.#blind = (world.blind ?? []).map(polygonOf);
  }

  /** Whether a camera can track the floor here. */
  isVisibleAt(x: number, y: number): boolean {
    for (const area of this.#blind) if (contains(area, { x, y })) return false;
    return true;
  }

  /** Its height in `map`. */
  zAt(x: number, y: number): number {
    return -this.#depthAt(x, y);
  }
}
