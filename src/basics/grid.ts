import { clamp } from "./vectors.ts";

/** Values where the lines of a grid cross. The lines need not be evenly spaced. */
export interface Lattice {
  /** Both ascend, and have two lines or more. */
  readonly xs: Float64Array;
  readonly ys: Float64Array;
  /** Row by row from the least y. NaN is a gap. */
  readonly values: Float64Array;
}

/** A surface through a lattice that has at least one value. Gaps are filled inwards from their edges. */
export class Grid {
  readonly #xs: Float64Array;
  readonly #ys: Float64Array;
  readonly #given: Float64Array;
  readonly #filled: Float64Array;

  constructor({ xs, ys, values }: Lattice) {
    this.#xs = xs;
    this.#ys = ys;
    this.#given = values;
    this.#filled = values.some(Number.isNaN) ? filled(values, xs.length) : values;
  }

  /** Bilinear. Past the edge, the edge's value goes on. */
  at(x: number, y: number): number {
    const column = intervalOf(this.#xs, x);
    const row = intervalOf(this.#ys, y);
    const across = clamp(shareOf(this.#xs, column, x), 0, 1);
    const index = row * this.#xs.length + column;
    const south = this.#between(index, across);
    const north = this.#between(index + this.#xs.length, across);
    return south + (north - south) * clamp(shareOf(this.#ys, row, y), 0, 1);
  }

  /** Each value stands for a cell, so the grid reaches half a cell past its outer lines. */
  spans(x: number, y: number): boolean {
    return reaches(this.#xs, x) && reaches(this.#ys, y);
  }

  /** Whether the point is in a cell that has a value of its own. */
  knows(x: number, y: number): boolean {
    const index = nearestLine(this.#ys, y) * this.#xs.length + nearestLine(this.#xs, x);
    return this.spans(x, y) && !Number.isNaN(this.#given[index]);
  }

  #between(index: number, share: number): number {
    const first = this.#filled[index] ?? NaN;
    return first + ((this.#filled[index + 1] ?? NaN) - first) * share;
  }
}

/** The index of the line that starts the interval holding `value`, or the nearest interval. */
function intervalOf(lines: Float64Array, value: number): number {
  let low = 0;
  let high = lines.length - 2;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if ((lines[middle] ?? 0) <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}

function shareOf(lines: Float64Array, interval: number, value: number): number {
  const start = lines[interval] ?? 0;
  return (value - start) / ((lines[interval + 1] ?? 0) - start);
}

function reaches(lines: Float64Array, value: number): boolean {
  return shareOf(lines, 0, value) >= -0.5 && shareOf(lines, lines.length - 2, value) <= 1.5;
}

export function nearestLine(lines: Float64Array, value: number): number {
  const interval = intervalOf(lines, value);
  return shareOf(lines, interval, value) < 0.5 ? interval : interval + 1;
}

/** Ring by ring, each gap takes the mean of those of its four neighbours that have a value by then. */
function filled(given: Float64Array, width: number): Float64Array {
  const values = given.slice();
  const forNeighbours = (index: number, visit: (other: number) => void): void => {
    if (index % width > 0) visit(index - 1);
    if (index % width < width - 1) visit(index + 1);
    if (index >= width) visit(index - width);
    if (index + width < values.length) visit(index + width);
  };
  const meanAround = (index: number): number => {
    let sum = 0;
    let known = 0;
    forNeighbours(index, (other): void => {
      const value = values[other] ?? NaN;
      if (Number.isNaN(value)) return;
      sum += value;
      known += 1;
    });
    return sum / known;
  };
  const reached = new Uint8Array(values.length);
  let next: number[] = [];
  const enlist = (index: number): void => {
    if (reached[index] || !Number.isNaN(values[index])) return;
    reached[index] = 1;
    next.push(index);
  };
  values.forEach((value, index): void => {
    if (!Number.isNaN(value)) forNeighbours(index, enlist);
  });
  while (next.length > 0) {
    const ring = next;
    next = [];
    const means = ring.map(meanAround);
    ring.forEach((index, place): void => {
      values[index] = means[place] ?? NaN;
      forNeighbours(index, enlist);
    });
  }
  return values;
}
