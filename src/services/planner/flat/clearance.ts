import type { CellRect, CostGrid } from "../../costmap/costs.ts";
import { LONGEST_RUN } from "./sweep.ts";

const CELLS_PER_UNIT = 12;

/** Two summaries of a costmap that make a motion quick to test. They are renewed a row of nodes at a time. */
export class Clearance {
  /** For each cell, how many in a row the body may cover, from it eastward. */
  readonly free: Uint8Array;
  /** For each node, the least weight among its cells. */
  readonly least: Uint8Array;
  /** For each row of nodes that is out of date, the columns of nodes from one up to another. */
  readonly #stale = new Map<number, [number, number]>();
  readonly #columns: number;

  constructor(
    readonly grid: CostGrid,
    readonly stride: number,
    /** For each cost: 1 if the body may not cover it. */
    readonly solid: Uint8Array,
    /** For each cost: how much it weighs under the robot's centre. */
    readonly weights: Uint8Array,
  ) {
    this.#columns = Math.ceil(grid.width / stride);
    this.free = new Uint8Array(grid.width * grid.height);
    this.least = new Uint8Array(this.#columns * Math.ceil(grid.height / stride));
    this.changed({ i0: 0, j0: 0, i1: grid.width, j1: grid.height });
  }

  changed({ i0, j0, i1, j1 }: CellRect): void {
    const { stride, grid } = this;
    const from = Math.max(0, Math.floor(i0 / stride));
    const to = Math.min(this.#columns, Math.ceil(i1 / stride));
    for (let row = Math.max(0, Math.floor(j0 / stride)); row * stride < Math.min(j1, grid.height); row++) {
      const [earlierFrom, earlierTo] = this.#stale.get(row) ?? [from, to];
      this.#stale.set(row, [Math.min(from, earlierFrom), Math.max(to, earlierTo)]);
    }
  }

  /** Returns the work used. If that is less than `work`, both summaries are up to date. */
  renew(work: number): number {
    const { stride, grid } = this;
    let used = 0;
    for (const [row, [from, to]] of this.#stale) {
      if (used >= work) break;
      this.#stale.delete(row);
      this.least.fill(255, row * this.#columns + from, row * this.#columns + to);
      for (let y = row * stride; y < Math.min(grid.height, (row + 1) * stride); y++) {
        this.#countFree(y, from * stride, Math.min(grid.width, to * stride));
        this.#lowerLeast(y, row, from, to);
      }
      used += Math.ceil((stride * ((to - from) * stride + LONGEST_RUN)) / CELLS_PER_UNIT);
    }
    return used;
  }

  #countFree(y: number, from: number, to: number): void {
    const { free, solid } = this;
    const { width, costs } = this.grid;
    const first = y * width + Math.max(0, from - LONGEST_RUN);
    let run = to < width ? (free[y * width + to] ?? 0) : 0;
    for (let cell = y * width + to - 1; cell >= first; cell--) {
      run = solid[costs[cell] ?? 0] ? 0 : Math.min(LONGEST_RUN, run + 1);
      free[cell] = run;
    }
  }

  #lowerLeast(y: number, row: number, from: number, to: number): void {
    const { least, weights, stride } = this;
    const { width, costs } = this.grid;
    for (let column = from; column < to; column++) {
      const node = row * this.#columns + column;
      const end = y * width + Math.min(width, (column + 1) * stride);
      let lowest = least[node] ?? 0;
      for (let cell = y * width + column * stride; cell < end && lowest > 0; cell++)
        lowest = Math.min(lowest, weights[costs[cell] ?? 0] ?? 0);
      least[node] = lowest;
    }
  }
}
