import { centreX, centreY, columnOf, hasCell, rowOf } from "../../basics/occupancy.ts";
import type { GridShape } from "../../basics/occupancy.ts";
import { allCells, forCells, grown, isEmpty, NO_CELLS } from "./cells.ts";
import type { CellRect } from "./costs.ts";

/** Whether the grid has only moved, so that `slide` can follow it in place. */
export function hasSameCells(a: GridShape, b: GridShape): boolean {
  return a.width === b.width && a.height === b.height && a.resolution === b.resolution;
}

export function slide(
  values: Uint8Array | Float64Array,
  from: GridShape,
  to: GridShape,
  blank: number,
): void {
  const { width, height } = from;
  const across = columnOf(to, centreX(from, 0));
  const up = rowOf(to, centreY(from, 0));
  if (Math.abs(across) >= width || Math.abs(up) >= height) {
    values.fill(blank);
    return;
  }
  const offset = up * width + across;
  values.copyWithin(Math.max(0, offset), Math.max(0, -offset));
  for (let j = 0; j < height; j++) {
    const start = j * width;
    if (j < up || j >= height + up) values.fill(blank, start, start + width);
    else if (across > 0) values.fill(blank, start, start + across);
    else values.fill(blank, start + width + across, start + width);
  }
}

/** Pairs old cells with new ones: each old one with the holder of its centre, or going finer, each new one. */
export function carry(
  from: GridShape,
  to: GridShape,
  visit: (oldIndex: number, newIndex: number) => void,
): void {
  const finer = to.resolution < from.resolution;
  const small = finer ? to : from;
  const large = finer ? from : to;
  forCells(allCells(small), (i, j): void => {
    const column = columnOf(large, centreX(small, i));
    const row = rowOf(large, centreY(small, j));
    if (!hasCell(large, column, row)) return;
    if (finer) visit(row * large.width + column, j * small.width + i);
    else visit(j * small.width + i, row * large.width + column);
  });
}

/** A rectangle of the new grid that holds all that `cells` became. */
export function carriedCells(cells: CellRect, from: GridShape, to: GridShape): CellRect {
  if (isEmpty(cells)) return NO_CELLS;
  const i0 = columnOf(to, centreX(from, cells.i0));
  const j0 = rowOf(to, centreY(from, cells.j0));
  const i1 = columnOf(to, centreX(from, cells.i1 - 1)) + 1;
  const j1 = rowOf(to, centreY(from, cells.j1 - 1)) + 1;
  return grown({ i0, j0, i1, j1 }, to.resolution < from.resolution ? from.resolution / to.resolution : 0, to);
}
