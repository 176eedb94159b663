import { centreX, centreY, columnOf, rowOf, type GridShape } from "../../basics/occupancy.ts";
import type { Outline } from "./outline.ts";
import type { Ray } from "./site.ts";

/** Steps through the cells that a ray crosses, in order. One object serves every ray. */
export class CellWalk {
  column = 0;
  row = 0;
  /** Along the ray, to where it enters the cell. */
  distance = 0;
  #columnStep = 0;
  #rowStep = 0;
  #perColumn = 0;
  #perRow = 0;
  #toColumn = 0;
  #toRow = 0;

  constructor(private readonly grid: GridShape) {}

  /** At `distance` along the ray. */
  start(ray: Readonly<Ray>, distance = 0): void {
    const { cos, sin } = ray;
    const x = ray.x + distance * cos;
    const y = ray.y + distance * sin;
    const { grid } = this;
    const { resolution } = grid;
    this.column = columnOf(grid, x);
    this.row = rowOf(grid, y);
    this.distance = distance;
    this.#columnStep = cos < 0 ? -1 : 1;
    this.#rowStep = sin < 0 ? -1 : 1;
    this.#perColumn = resolution / Math.abs(cos);
    this.#perRow = resolution / Math.abs(sin);
    const across = 0.5 + (this.#columnStep * (centreX(grid, this.column) - x)) / resolution;
    const along = 0.5 + (this.#rowStep * (centreY(grid, this.row) - y)) / resolution;
    // A point on the edge of a cell can round to just outside it.
    this.#toColumn = cos === 0 ? Infinity : distance + Math.max(0, across) * this.#perColumn;
    this.#toRow = sin === 0 ? Infinity : distance + Math.max(0, along) * this.#perRow;
  }

  /** Returns whether the next cell begins within `range`. */
  next(range: number): boolean {
    if (this.#toColumn < this.#toRow) {
      this.distance = this.#toColumn;
      this.#toColumn += this.#perColumn;
      this.column += this.#columnStep;
    } else {
      this.distance = this.#toRow;
      this.#toRow += this.#perRow;
      this.row += this.#rowStep;
    }
    return this.distance <= range;
  }
}

/** The distance from an outline to the nearest cell that `isWall`, up to `most`. */
export function clearanceOnGrid(
  grid: GridShape,
  outline: Outline,
  most: number,
  isWall: (column: number, row: number) => boolean,
): number {
  const reach = outline.radius + most;
  const lastColumn = Math.min(grid.width - 1, columnOf(grid, outline.x + reach));
  const firstColumn = Math.max(0, columnOf(grid, outline.x - reach));
  const lastRow = Math.min(grid.height - 1, rowOf(grid, outline.y + reach));
  let least = most;
  for (let row = Math.max(0, rowOf(grid, outline.y - reach)); row <= lastRow; row++) {
    for (let column = firstColumn; column <= lastColumn; column++) {
      if (!isWall(column, row)) continue;
      const [x, y] = [centreX(grid, column), centreY(grid, row)];
      if (outline.distanceToPoint(x, y) - grid.resolution < least)
        least = Math.min(least, outline.distanceToCell(x, y, grid.resolution / 2));
    }
  }
  return least;
}
