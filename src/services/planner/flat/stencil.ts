import type { CostGrid } from "../../costmap/costs.ts";
import type { Sweep } from "./sweep.ts";

/** A sweep, as steps through the array of a costmap of one width. `at` is the cell that it is counted from. */
export class Stencil {
  readonly #starts: Int32Array;
  readonly #lengths: Uint8Array;
  readonly #centre: Int32Array;
  #west = 0;
  #east = 0;
  #south = 0;
  #north = 0;

  constructor({ runs, centre }: Sweep, width: number) {
    this.#starts = new Int32Array(runs.map(({ x, y }) => y * width + x));
    this.#lengths = new Uint8Array(runs.map(({ length }) => length));
    this.#centre = new Int32Array(centre.map(({ x, y }) => y * width + x));
    for (const { x, y, length } of runs) {
      this.#west = Math.min(this.#west, x);
      this.#east = Math.max(this.#east, x + length - 1);
      this.#south = Math.min(this.#south, y);
      this.#north = Math.max(this.#north, y);
    }
  }

  /** The other methods need this to hold. */
  isWithin({ width, height }: CostGrid, x: number, y: number): boolean {
    return x + this.#west >= 0 && y + this.#south >= 0 && x + this.#east < width && y + this.#north < height;
  }

  /** One test for each run, on `Clearance.free`. */
  isClear(free: Uint8Array, at: number): boolean {
    const starts = this.#starts;
    const lengths = this.#lengths;
    for (let run = 0; run < starts.length; run++)
      if ((free[at + (starts[run] ?? 0)] ?? 0) < (lengths[run] ?? 0)) return false;
    return true;
  }

  /** Counts the solid cells under the body, on the costs themselves, until there are `enough`. */
  touched(costs: Uint8Array, solid: Uint8Array, at: number, enough = 1): number {
    let count = 0;
    for (let run = 0; run < this.#starts.length && count < enough; run++) {
      const first = at + (this.#starts[run] ?? 0);
      const end = first + (this.#lengths[run] ?? 0);
      for (let cell = first; cell < end; cell++) count += solid[costs[cell] ?? 0] ?? 0;
    }
    return count;
  }

  /** The greatest weight under the centre. */
  heaviest(costs: Uint8Array, weights: Uint8Array, at: number): number {
    const centre = this.#centre;
    let heaviest = 0;
    for (let index = 0; index < centre.length; index++)
      heaviest = Math.max(heaviest, weights[costs[at + (centre[index] ?? 0)] ?? 0] ?? 0);
    return heaviest;
  }
}
