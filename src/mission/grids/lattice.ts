import { nearestLine } from "../../basics/grid.ts";
import type { Lattice } from "../../basics/grid.ts";
import { MAX_DEPTH_CELLS } from "./soundings.ts";

/** Soundings whose rows and columns cross at more than this many points for each of them are scattered. */
const SPARSEST = 10;

/** In soundings, the size of the cells into which scattered ones are gathered: few cells then stay empty. */
const PER_CELL = 2;

/**
 * Arranges soundings in rows and columns: their own if they have them, else even ones. `aspect` is the length on the
 * ground of a unit of x, over that of a unit of y. Of several in one cell the shallowest counts, as on a sea chart.
 */
export function latticeOf(
  x: Float64Array,
  y: Float64Array,
  depths: Float64Array,
  aspect: number,
): Lattice & { isScattered: boolean } {
  let [xs, ys] = [linesOf(x), linesOf(y)];
  const isScattered = xs.length * ys.length > Math.min(MAX_DEPTH_CELLS, SPARSEST * depths.length);
  if (isScattered) {
    const cells = depths.length / PER_CELL;
    const shape = (spanOf(xs) * aspect) / spanOf(ys);
    const columns = Math.min(cells, Math.max(1, Math.sqrt(cells * shape)));
    [xs, ys] = [evenLines(xs, columns), evenLines(ys, cells / columns)];
  }
  const values = new Float64Array(xs.length * ys.length).fill(NaN);
  depths.forEach((depth, index): void => {
    const cell = nearestLine(ys, y[index] ?? 0) * xs.length + nearestLine(xs, x[index] ?? 0);
    if (!Number.isNaN(depth) && !((values[cell] ?? NaN) <= depth)) values[cell] = depth;
  });
  return { xs, ys, values, isScattered };
}

function linesOf(coordinates: Float64Array): Float64Array {
  return Float64Array.from(new Set(coordinates)).sort();
}

function spanOf(lines: Float64Array): number {
  return (lines.at(-1) ?? 0) - (lines[0] ?? 0);
}

function evenLines(lines: Float64Array, intervals: number): Float64Array {
  const steps = Math.ceil(intervals);
  return Float64Array.from(
    { length: steps + 1 },
    (_, step) => (lines[0] ?? 0) + (spanOf(lines) * step) / steps,
  );
}
