import type { OccupancyGrid } from "../../../basics/occupancy.ts";
import type { Patch } from "../../../vehicle/site/features.ts";
import { DEFAULT_HEIGHT } from "../../../vehicle/site/obstacles.ts";
import { Shape } from "../../../vehicle/site/shape.ts";
import type { World } from "../../../vehicle/world.ts";
import { NOT_KNOWN, pack } from "../pack.ts";
import type { Hazard } from "../scenery.ts";
import type { Raster, XY } from "../story.ts";

const CELLS_ACROSS = 2048;
const DISC_CORNERS = 24;

/** Where cells are merged, the most occupied shows, so that a thin wall is never lost. */
export function floorPlanOf(grid: OccupancyGrid): Raster {
  const merged = Math.ceil(Math.max(grid.width, grid.height) / CELLS_ACROSS);
  const [width, height] = [Math.ceil(grid.width / merged), Math.ceil(grid.height / merged)];
  const cells = new Uint8Array(width * height).fill(NOT_KNOWN);
  for (let row = 0; row < grid.height; row++)
    for (let column = 0; column < grid.width; column++) {
      const value = grid.data[row * grid.width + column] ?? -1;
      const index = Math.floor(row / merged) * width + Math.floor(column / merged);
      if (value >= 0 && (cells[index] === NOT_KNOWN || value > (cells[index] ?? 0))) cells[index] = value;
    }
  const origin: XY = [grid.originX, grid.originY];
  return { origin, cell: grid.resolution * merged, width, height, bytes: pack(cells) };
}

export function hazardsOf({ obstacles = [], softGround = [] }: World): Hazard[] {
  return [
    ...softGround.map((patch): Hazard => {
      return { kind: patch.kind ?? "waterlogged", corners: cornersOf(patch), z: patch.z, height: 0 };
    }),
    ...obstacles.map((patch): Hazard => {
      const { z, height = DEFAULT_HEIGHT, from, until } = patch;
      return { kind: "obstacle", corners: cornersOf(patch), z, height, from, until };
    }),
  ];
}

function cornersOf(patch: Patch): XY[] {
  const { polygon, centre, radius } = new Shape(patch);
  if (polygon) return polygon.map(({ x, y }): XY => [x, y]);
  return Array.from({ length: DISC_CORNERS }, (_, corner): XY => {
    const angle = (2 * Math.PI * corner) / DISC_CORNERS;
    return [centre.x + radius * Math.cos(angle), centre.y + radius * Math.sin(angle)];
  });
}
