import type { CellOffset } from "../primitives/primitive.ts";
import { directionOf, LINK_X, LINK_Y, type Nodes } from "./nodes.ts";

/** Along the axes first, since a diagonal link is the first to be lost on a slope. */
const AXES = [directionOf(1, 0), directionOf(0, 1), directionOf(-1, 0), directionOf(0, -1)];
const DIAGONALS = [directionOf(1, 1), directionOf(-1, 1), directionOf(-1, -1), directionOf(1, -1)];

function keyOf(x: number, y: number): number {
  return x * 1024 + y;
}

/** A set of cells around (0, 0), with a walk along links that visits them all. */
export class Outline {
  readonly size: number;
  /** Step n reaches the cell numbered n + 1. It is 8 × the number of the cell that it leaves, plus its direction. */
  readonly steps: Int32Array;
  /** The last node at which it was tried, the map's revision then, and the answer. */
  triedAt = -1;
  triedIn = -1;
  fitted = false;
  private readonly numbers = new Map([[keyOf(0, 0), 0]]);
  private readonly cells: CellOffset[] = [{ x: 0, y: 0 }];

  constructor(cells: readonly CellOffset[]) {
    const wanted = new Set(cells.map(({ x, y }) => keyOf(x, y)));
    const steps = [];
    for (const directions of [AXES, [...AXES, ...DIAGONALS]]) {
      for (const [number, from] of this.cells.entries()) {
        for (const direction of directions) {
          const [x, y] = [from.x + (LINK_X[direction] ?? 0), from.y + (LINK_Y[direction] ?? 0)];
          if (!wanted.has(keyOf(x, y)) || this.numbers.has(keyOf(x, y))) continue;
          this.numbers.set(keyOf(x, y), this.cells.length);
          this.cells.push({ x, y });
          steps.push(8 * number + direction);
        }
      }
    }
    this.size = this.cells.length;
    this.steps = Int32Array.from(steps);
  }

  /** Every pair of cells that share a side, as a step and the number of the cell that it reaches. */
  sides(): Int32Array {
    const pairs = this.cells.flatMap((_, number) =>
      AXES.slice(0, 2).flatMap((direction) => {
        const other = this.beside(number, direction);
        return other === undefined ? [] : [8 * number + direction, other];
      }),
    );
    return Int32Array.from(pairs);
  }

  /** The nodes that any links within the cells lead to from `centre`, one for each cell that is reached. */
  nodesUnder(nodes: Nodes, centre: number): number[] {
    const found = new Map([[0, centre]]);
    for (const [number, node] of found) {
      for (let direction = 0; direction < 8; direction++) {
        const [other, next] = [this.beside(number, direction), nodes.link(node, direction)];
        if (other !== undefined && next >= 0 && !found.has(other)) found.set(other, next);
      }
    }
    return [...found.values()];
  }

  private beside(number: number, direction: number): number | undefined {
    const { x = 0, y = 0 } = this.cells[number] ?? {};
    return this.numbers.get(keyOf(x + (LINK_X[direction] ?? 0), y + (LINK_Y[direction] ?? 0)));
  }
}
