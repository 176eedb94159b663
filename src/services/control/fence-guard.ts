import type { Area } from "../../basics/area.ts";
import { horizontalDistance, type Point2 } from "../../basics/vectors.ts";

/** Following the edge, a noisy heading may point outwards by this many radians, until this far out. */
const GRAZING_ANGLE = 0.03;
const GRAZING_SLACK = 0.08;

/** The finest step of the search ahead. Anything narrower can be crossed without breaking the limit. */
const LEAST_STEP = 0.2;

/** Measures the room ahead of the vehicle, up to the fence or a keep-out area. */
export class FenceGuard {
  readonly #area: Pick<Area, "clearance">;
  readonly #measuredAt: Point2 = { x: 0, y: 0 };
  readonly #probe: Point2 = { x: 0, y: 0 };
  #clearance = -Infinity;

  constructor(area: Pick<Area, "clearance">) {
    this.#area = area;
  }

  /**
   * How far the vehicle may go in the unit direction (`east`, `north`); Infinity if all of `reach`.
   * From outside, it may go any way that does not take it farther out.
   */
  roomAhead(position: Readonly<Point2>, east: number, north: number, reach: number): number {
    if (horizontalDistance(position, this.#measuredAt) + reach < this.#clearance) return Infinity;
    this.#measuredAt.x = position.x;
    this.#measuredAt.y = position.y;
    this.#clearance = this.#area.clearance(this.#measuredAt);

    const least = Math.min(this.#clearance, 0);
    const grazing = this.#clearance > -GRAZING_SLACK ? GRAZING_ANGLE : 0;
    let spare = this.#clearance - least;
    for (let gone = 0; gone + spare < reach;) {
      const step = Math.max(spare, LEAST_STEP);
      this.#probe.x = position.x + east * (gone + step);
      this.#probe.y = position.y + north * (gone + step);
      const spareThere = this.#area.clearance(this.#probe) - least + grazing * (gone + step);
      if (spareThere < -1e-9) return gone + (step * spare) / (spare - spareThere);
      gone += step;
      spare = spareThere;
    }
    return Infinity;
  }
}
