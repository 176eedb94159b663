import { norm } from "../../../basics/vectors.ts";
import type { Heuristic } from "../lattice.ts";
import type { CellOffset } from "../primitives/primitive.ts";
import { Queue } from "../queue.ts";
import type { Motion, Nodes } from "./motion.ts";

/** Hops between nodes, from which every motion can be put together for no more than its base cost. */
export interface Hops {
  readonly xs: Int32Array;
  readonly ys: Int32Array;
  readonly costs: Float64Array;
}

/** Keeps a sum of hops below the motion that it stands for, whatever the rounding. */
const SHORT_OF_ONE = 1 - 1e-9;

/**
 * Taken from the motions themselves, so the bound holds for any set of them: one that jumps over a cell gives a
 * hop that jumps too.
 */
export function hopsOf(motions: readonly (readonly Motion[])[]): Hops {
  const hops = new Map<string, CellOffset>();
  let costPerNode = Infinity;
  for (const { cells, baseCost } of motions.flat()) {
    let length = 0;
    for (const { x, y } of hopsAlong(cells)) {
      hops.set(`${x},${y}`, { x, y }).set(`${-x},${-y}`, { x: -x, y: -y });
      length += norm(x, y);
    }
    if (length > 0) costPerNode = Math.min(costPerNode, baseCost / length);
  }
  return {
    xs: Int32Array.from(hops.values(), ({ x }) => x),
    ys: Int32Array.from(hops.values(), ({ y }) => y),
    costs: Float64Array.from(hops.values(), ({ x, y }) => norm(x, y) * costPerNode * SHORT_OF_ONE),
  };
}

/** Cuts each corner of a staircase of cells. */
function hopsAlong(cells: readonly CellOffset[]): CellOffset[] {
  const hops: CellOffset[] = [];
  let from = { x: 0, y: 0 };
  cells.forEach((cell, index) => {
    const next = cells[index + 1];
    if (next && Math.abs(next.x - from.x) <= 1 && Math.abs(next.y - from.y) <= 1) return;
    if (cell.x !== from.x || cell.y !== from.y) hops.push({ x: cell.x - from.x, y: cell.y - from.y });
    from = cell;
  });
  return hops;
}

/** Dijkstra from the goal, ignoring headings. A hop costs more by the factor of the worse of its two nodes. */
export class FlatHeuristic implements Heuristic {
  /** One too high, so that fresh memory, which costs nothing until it is written, means "not reached". */
  readonly #distances: Float64Array;
  readonly #queue = new Queue();
  /** Every distance up to this is final. */
  #settled = 1;
  #wanted = 0;

  constructor(
    readonly nodes: Nodes,
    readonly hops: Hops,
    readonly values: Uint8Array,
    /** For each value; Infinity where no motion may pass. */
    readonly factors: Float64Array,
    goal: number,
  ) {
    const node = Math.floor(goal / nodes.headings);
    this.#distances = new Float64Array(nodes.columns * nodes.rows);
    this.#distances[node] = 1;
    this.#queue.push(1, node);
  }

  get leastUnknown(): number {
    return Math.floor(this.#settled - 1);
  }

  estimate(state: number): number {
    const node = (state / this.nodes.headings) | 0;
    const distance = this.#distances[node] ?? 0;
    if (distance > 0 && distance <= this.#settled) return Math.floor(distance - 1);
    this.#wanted = node;
    return this.#settled === Infinity ? Infinity : NaN;
  }

  advance(work: number): number {
    const queue = this.#queue;
    const count = this.hops.xs.length;
    let used = 0;
    while (used < work && queue.size > 0) {
      if (!queue.hasRoom(count)) {
        used += queue.grow(work - used);
        continue;
      }
      const distance = queue.leastKey;
      const wanted = this.#distances[this.#wanted] ?? 0;
      if (wanted > 0 && wanted <= distance) break;
      const node = queue.first;
      queue.removeFirst();
      if (distance === this.#distances[node]) this.#spread(node, distance);
      used += 1 + count / 4;
    }
    this.#settled = queue.leastKey;
    return used;
  }

  #spread(node: number, distance: number): void {
    const { values, factors } = this;
    const { columns, rows } = this.nodes;
    const { xs, ys, costs } = this.hops;
    const distances = this.#distances;
    const row = (node / columns) | 0;
    const column = node - row * columns;
    const own = factors[values[node] ?? 0] ?? Infinity;
    for (let hop = 0; hop < xs.length; hop++) {
      const x = column + (xs[hop] ?? 0);
      const y = row + (ys[hop] ?? 0);
      if (x < 0 || y < 0 || x >= columns || y >= rows) continue;
      const other = y * columns + x;
      const known = distances[other] ?? 0;
      if (known > 0 && known <= distance) continue;
      const factor = factors[values[other] ?? 0] ?? Infinity;
      const further = distance + (costs[hop] ?? 0) * (factor > own ? factor : own);
      if (!(further < (known > 0 ? known : Infinity))) continue;
      distances[other] = further;
      this.#queue.push(further, other);
    }
  }
}
