import { livePoint } from "../../../basics/vectors.ts";
import type { Effort } from "../effort.ts";
import { AMPLE } from "../map/clearance.ts";
import type { Occupancy } from "../map/occupancy.ts";
import { BLOCK_CELLS } from "../map/site.ts";
import type { Airspace } from "./airspace.ts";
import { speedFor, type Pace } from "./pace.ts";

export const NO_NODE = -1;

/** An open cell as near the middle as may be, among equally roomy ones. */
const MIDDLE = BLOCK_CELLS / 2 - 0.6;

/**
 * The graph that routes are found on: the roomiest open cell of each block, joined to those of the 26 blocks around
 * it. Nodes and edges are worked out when they are first asked for, and again after the map has changed near them.
 */
export class Roadmap {
  /** To each neighbouring block. The way back from `steps[i]` is `steps[25 - i]`. */
  readonly steps: Int32Array;
  /** Of each node: x, y, z and the seconds that a metre takes there. */
  readonly places: Float32Array;
  readonly #map: Occupancy;
  readonly #pace: Pace;
  readonly #airspace: Airspace;
  readonly #effort: Effort;
  readonly #nodes: Int32Array;
  readonly #stale: Uint8Array;
  /** A bit for each step: whether it has been tried, and whether it can be flown. */
  readonly #tried: Int32Array;
  readonly #flyable: Int32Array;
  readonly #blockCells: Int32Array;
  readonly #cellSteps: Int32Array;
  readonly #faces: ReadonlySet<number>;
  readonly #from = livePoint();
  readonly #to = livePoint();

  constructor(map: Occupancy, airspace: Airspace, pace: Pace, effort: Effort) {
    const { blocks, cells } = map;
    this.#map = map;
    this.#pace = pace;
    this.places = new Float32Array(4 * blocks.count);
    this.#airspace = airspace;
    this.#effort = effort;
    this.steps = blocks.ball(Math.sqrt(3) + 0.01);
    this.#faces = new Set(blocks.ball(1));
    this.#nodes = new Int32Array(blocks.count).fill(NO_NODE);
    this.#stale = new Uint8Array(blocks.count);
    this.#tried = new Int32Array(blocks.count);
    this.#flyable = new Int32Array(blocks.count);
    this.#cellSteps = cells.ball(1.5);
    const offCentre = (offset: number): number =>
      [
        offset % cells.nx,
        Math.floor((offset % cells.layer) / cells.nx),
        Math.floor(offset / cells.layer),
      ].reduce((sum, along) => sum + (along - MIDDLE) ** 2, 0);
    this.#blockCells = cells.cube(BLOCK_CELLS).sort((a, b) => offCentre(a) - offCentre(b) || a - b);
  }

  invalidate(block: number): void {
    const { steps } = this;
    this.#stale[block] = 1;
    for (let at = 0; at < steps.length; at++) this.#stale[block + (steps[at] ?? 0)] = 1;
  }

  /** The block's cell, or NO_NODE. */
  node(block: number): number {
    if (this.#stale[block]) this.#renew(block);
    return this.#nodes[block] ?? NO_NODE;
  }

  /** Both blocks must have a node. */
  joins(block: number, step: number): boolean {
    const bit = 1 << step;
    if (!((this.#tried[block] ?? 0) & bit)) {
      const other = block + (this.steps[step] ?? 0);
      const flyable = this.between(block, other) !== undefined;
      this.#record(block, bit, flyable);
      this.#record(other, 1 << (this.steps.length - 1 - step), flyable);
    }
    return ((this.#flyable[block] ?? 0) & bit) !== 0;
  }

  /** The cells to pass between two neighbouring blocks' nodes: none if a straight line will do. */
  between(block: number, other: number): readonly number[] | undefined {
    const { cells } = this.#map;
    const [from, to] = [this.node(block), this.node(other)];
    if (from === NO_NODE || to === NO_NODE) return undefined;
    this.#effort.spend(50);
    if (this.#airspace.along(cells.centre(from, this.#from), cells.centre(to, this.#to)) >= 0) return [];
    return this.#faces.has(other - block) ? this.#thread(from, to, block, other) : undefined;
  }

  /** Breadth first through the cells of the two blocks, which finds the way through a door. */
  #thread(from: number, to: number, block: number, other: number): number[] | undefined {
    const { blocks, cells } = this.#map;
    const steps = this.#cellSteps;
    const reachedFrom = new Map([[to, to]]);
    for (const cell of reachedFrom.keys()) {
      this.#effort.spend(100);
      for (let step = 0; step < steps.length; step++) {
        const next = cell + (steps[step] ?? 0);
        if (!this.#airspace.isOpen(next) || reachedFrom.has(next)) continue;
        const { x, y, z } = cells.centre(next, this.#from);
        const within = blocks.at(x, y, z);
        if (within !== block && within !== other) continue;
        reachedFrom.set(next, cell);
        if (next !== from) continue;
        const way: number[] = [];
        for (let at = cell; at !== to; at = reachedFrom.get(at) ?? to) way.push(at);
        return way;
      }
    }
    return undefined;
  }

  #record(block: number, bit: number, flyable: boolean): void {
    this.#tried[block] = (this.#tried[block] ?? 0) | bit;
    this.#flyable[block] = ((this.#flyable[block] ?? 0) & ~bit) | (flyable ? bit : 0);
  }

  #renew(block: number): void {
    const { blocks, cells, clearance } = this.#map;
    const first = blocks.firstIn(block, cells);
    const offsets = this.#blockCells;
    let best = NO_NODE;
    let room = -1;
    for (let at = 0; at < offsets.length && room < AMPLE; at++) {
      const cell = first + (offsets[at] ?? 0);
      const square = clearance.squares[cell] ?? 0;
      if (square <= room || !this.#airspace.isOpen(cell)) continue;
      best = cell;
      room = square;
    }
    this.#effort.spend(150);
    this.#stale[block] = 0;
    this.#tried[block] = 0;
    if (best !== NO_NODE) {
      const { x, y, z } = cells.centre(best, this.#to);
      this.places.set([x, y, z, 1 / speedFor(this.#pace, room / 100)], 4 * block);
    }
    if (best === this.#nodes[block]) return;
    this.#nodes[block] = best;
    this.steps.forEach((step, index): void => {
      this.#tried[block - step] = (this.#tried[block - step] ?? 0) & ~(1 << index);
    });
  }
}
