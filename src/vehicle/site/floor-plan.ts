import { hasCell, OCCUPIED, type OccupancyGrid } from "../../basics/occupancy.ts";
import { CellWalk, clearanceOnGrid } from "./cells.ts";
import type { Outline } from "./outline.ts";
import type { Ray, Site } from "./site.ts";

/** With no wall within this many cells, a ray leaps ahead in place of stepping. */
const WORTH_A_LEAP = 4;

/** A level floor with a wall on each occupied cell. What is unknown, or off the map, is open. */
export class FloorPlan implements Site {
  readonly #walk: CellWalk;
  #room: Uint8Array | undefined;

  constructor(readonly grid: OccupancyGrid) {
    this.#walk = new CellWalk(grid);
  }

  groundAt(_x: number, _y: number, z: number): number {
    return z;
  }

  cast(ray: Readonly<Ray>, range: number): number {
    const walk = this.#walk;
    const { width, resolution } = this.grid;
    const room = (this.#room ??= roomAround(this.grid));
    walk.start(ray);
    while (walk.next(range)) {
      const { column, row } = walk;
      const cells = hasCell(this.grid, column, row) ? (room[row * width + column] ?? 0) : 1;
      if (cells === 0) return walk.distance;
      if (cells > WORTH_A_LEAP) walk.start(ray, walk.distance + (cells - 2) * resolution);
    }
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

/** For each cell, how many king's moves away the nearest wall is, up to 255. The rim counts as next to one. */
function roomAround({ width, height, data }: OccupancyGrid): Uint8Array {
  const room = new Uint8Array(data.length);
  for (let index = 0; index < data.length; index++) room[index] = data[index] === OCCUPIED ? 0 : 1;
  for (const way of [1, -1]) {
    for (let line = 1; line < height - 1; line++) {
      let index = way > 0 ? line * width + 1 : (height - line) * width - 2;
      for (let left = width - 2; left > 0; left--, index += way) {
        const own = room[index] ?? 0;
        if (own === 0) continue;
        const before = index - way * width;
        const least = Math.min(
          room[index - way] ?? 0,
          room[before - 1] ?? 0,
          room[before] ?? 0,
          room[before + 1] ?? 0,
        );
        room[index] = Math.min(way > 0 ? 255 : own, least + 1);
      }
    }
  }
  return room;
}
