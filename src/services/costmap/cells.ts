import { centreX, centreY, columnOf, rowOf, SLACK } from "../../basics/occupancy.ts";
import type { GridShape } from "../../basics/occupancy.ts";
import { clearance } from "../../basics/polygon.ts";
import type { Polygon } from "../../basics/polygon.ts";
import type { CellRect } from "./costs.ts";
import type { Disc, Pose2 } from "./layer.ts";
import type { Outline } from "./settings.ts";

export const NO_CELLS: CellRect = { i0: 0, j0: 0, i1: 0, j1: 0 };

export function isEmpty({ i0, j0, i1, j1 }: CellRect): boolean {
  return !(i0 < i1 && j0 < j1);
}

export function allCells({ width, height }: GridShape): CellRect {
  return { i0: 0, j0: 0, i1: width, j1: height };
}

/** Widened on every side, and cut to the grid. */
export function grown(cells: CellRect, by: number, { width, height }: GridShape): CellRect {
  if (isEmpty(cells)) return NO_CELLS;
  return {
    i0: Math.max(0, Math.floor(cells.i0 - by)),
    j0: Math.max(0, Math.floor(cells.j0 - by)),
    i1: Math.min(width, Math.ceil(cells.i1 + by)),
    j1: Math.min(height, Math.ceil(cells.j1 + by)),
  };
}

export function union(a: CellRect, b: CellRect): CellRect {
  if (isEmpty(a) || isEmpty(b)) return isEmpty(a) ? b : a;
  return {
    i0: Math.min(a.i0, b.i0),
    j0: Math.min(a.j0, b.j0),
    i1: Math.max(a.i1, b.i1),
    j1: Math.max(a.j1, b.j1),
  };
}

export function areaOf(cells: CellRect): number {
  return isEmpty(cells) ? 0 : (cells.i1 - cells.i0) * (cells.j1 - cells.j0);
}

/** The rectangle around the cells that it is given one by one. */
export class Bounds {
  #i0 = 0x3fffffff;
  #j0 = 0x3fffffff;
  #i1 = 0;
  #j1 = 0;

  get cells(): CellRect {
    return this.#i1 === 0 ? NO_CELLS : { i0: this.#i0, j0: this.#j0, i1: this.#i1, j1: this.#j1 };
  }

  add(i: number, j: number): void {
    if (i < this.#i0) this.#i0 = i;
    if (j < this.#j0) this.#j0 = j;
    if (i >= this.#i1) this.#i1 = i + 1;
    if (j >= this.#j1) this.#j1 = j + 1;
  }
}

export type CellVisitor = (i: number, j: number) => void;

export function forCells({ i0, j0, i1, j1 }: CellRect, visit: CellVisitor): void {
  for (let j = j0; j < j1; j++) for (let i = i0; i < i1; i++) visit(i, j);
}

function cellsAround(shape: GridShape, { x, y, radius }: Disc): CellRect {
  const i0 = columnOf(shape, x - radius);
  const j0 = rowOf(shape, y - radius);
  return grown({ i0, j0, i1: columnOf(shape, x + radius) + 1, j1: rowOf(shape, y + radius) + 1 }, 0, shape);
}

/** Those whose centre is within it, and the one under its own centre. */
export function forCellsInDisc(shape: GridShape, disc: Disc, visit: CellVisitor): void {
  const column = columnOf(shape, disc.x);
  const row = rowOf(shape, disc.y);
  const reach = (disc.radius + SLACK) ** 2;
  const { i0, j0, i1, j1 } = cellsAround(shape, disc);
  for (let j = j0; j < j1; j++) {
    const north = centreY(shape, j) - disc.y;
    for (let i = i0; i < i1; i++) {
      const east = centreX(shape, i) - disc.x;
      if (east * east + north * north <= reach || (i === column && j === row)) visit(i, j);
    }
  }
}

/** The cells whose centre is inside or on an outline placed at `pose`; with no outline, those of a disc. */
export function forCellsUnder(
  shape: GridShape,
  pose: Pose2,
  outline: Polygon,
  radius: number,
  visit: CellVisitor,
): void {
  const { x, y, yaw } = pose;
  if (outline.length === 0) {
    forCellsInDisc(shape, { x, y, radius }, visit);
    return;
  }
  const cos = Math.cos(yaw);
  const sin = Math.sin(yaw);
  const local = { x: 0.5, y: 0.5 };
  forCells(cellsAround(shape, { x, y, radius: farthestCorner(outline) }), (i, j): void => {
    const east = centreX(shape, i) - x;
    const north = centreY(shape, j) - y;
    local.x = east * cos + north * sin;
    local.y = north * cos - east * sin;
    if (clearance(outline, local) >= -SLACK) visit(i, j);
  });
}

export function farthestCorner(outline: Polygon): number {
  return outline.reduce((most, { x, y }) => Math.max(most, Math.hypot(x, y)), 0);
}

/** Empty if there are too few corners to enclose anything. */
export function polygonOf(outline: Outline): Polygon {
  return outline.length < 3 ? [] : outline.map(([x, y]) => ({ x, y }));
}

export function isPlaced(pose: Pose2 | undefined): pose is Pose2 {
  return pose !== undefined && Number.isFinite(pose.x + pose.y + pose.yaw);
}

export function overlapOf(a: CellRect, b: CellRect): CellRect {
  return {
    i0: Math.max(a.i0, b.i0),
    j0: Math.max(a.j0, b.j0),
    i1: Math.min(a.i1, b.i1),
    j1: Math.min(a.j1, b.j1),
  };
}
