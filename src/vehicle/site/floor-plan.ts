import { hasCell, OCCUPIED, type OccupancyGrid } from "../../basics/occupancy.ts";
import { CellWalk, clearanceOnGrid } from "./cells.ts";
import type { Outline } from "./outline.ts";
import type { Ray, Site } from "./site.ts";

/** A level floor with a wall on each occupied cell. What is unknown, or off the map, is open. */
export class FloorPlan implements Site {
  readonly #walk: CellWalk;

  constructor(private readonly grid: OccupancyGrid) {
    this.#walk = new CellWalk(grid);
  }

  groundAt(_x: number, _y: number, z: number): number {
    return z;
  }

  cast(ray: Readonly<Ray>, range: number): number {
    const walk = this.#walk;
    walk.start(ray);
    while (walk.next(range)) if (this.#isWall(walk.column, walk.row)) return walk.distance;
    return Infinity;
  }

  clearance(outline: Outline, most: number): number {
    return clearanceOnGrid(this.grid, outline, most, (column, row): boolean => this.#isWall(column, row));
  }

  #isWall(column: number, row: number): boolean {
    const { grid } = this;
    return hasCell(grid, column, row) && grid.data[row * grid.width + column] === OCCUPIED;
  }
}
