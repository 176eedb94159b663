import { cellsAcross, columnOf, OCCUPIED, rowOf, UNSEEN } from "../../basics/occupancy.ts";
import type { GridShape, OccupancyGrid } from "../../basics/occupancy.ts";
import { resample, shapeAround } from "../../basics/resample.ts";
import type { Point2 } from "../../basics/vectors.ts";
import type { CostmapSettings } from "../costmap/settings.ts";

/** A costmap is painted whole when its map changes. Past this many cells, it stays a window that moves over the map. */
export const MAX_GIVEN_MAP_CELLS = 4_000_000;
/** A trip takes a goal in the outer tenth of the grid to lie beyond it, so this share of a large map is added to each side. */
const RIM_SHARE = 0.15;

/**
 * A map from the vehicle, with the costmap's cells if its own are finer: the planner's motions were made for those. A
 * vehicle that cannot see keeps out of what is unknown, and within the rim.
 */
export function fitted(map: OccupancyGrid, resolution: number, canSee: boolean): OccupancyGrid {
  const grid = map.resolution < resolution ? resample(map, shapeAround(map, resolution)) : map;
  if (canSee) return grid;
  const { width, data } = grid;
  const isRim = (index: number): boolean =>
    index < width || index >= data.length - width || (index + 1) % width < 2;
  return { ...grid, data: data.map((value, index) => (value === UNSEEN || isRim(index) ? OCCUPIED : value)) };
}

/** A grid on the map's cells that holds the costmap's usual window, around the vehicle and around any point of the map. */
export function windowOver(
  map: OccupancyGrid,
  vehicle: Readonly<Point2> | undefined,
  { width, height, resolution }: Required<CostmapSettings>,
): GridShape {
  const cells = shapeAround(map, resolution);
  const [across, up] = [cellsAcross(width / 2, resolution), cellsAcross(height / 2, resolution)];
  const [i, j] = vehicle ? [columnOf(cells, vehicle.x), rowOf(cells, vehicle.y)] : [0, 0];
  const around = (i0: number, j0: number, i1: number, j1: number): GridShape => ({
    width: i1 - i0 + 2 * across,
    height: j1 - j0 + 2 * up,
    resolution,
    originX: cells.originX + (i0 - across) * resolution,
    originY: cells.originY + (j0 - up) * resolution,
  });
  const rimOf = (side: number, half: number): number => Math.max(0, Math.ceil(RIM_SHARE * side) - half);
  const [rimI, rimJ] = [rimOf(cells.width, across), rimOf(cells.height, up)];
  const whole = around(
    Math.min(-rimI, i),
    Math.min(-rimJ, j),
    Math.max(cells.width + rimI, i),
    Math.max(cells.height + rimJ, j),
  );
  return whole.width * whole.height <= MAX_GIVEN_MAP_CELLS ? whole : around(i, j, i, j);
}

/** The usual window around the vehicle juts out of the grid, by more than a share of its side. */
export function isNearEdge(
  grid: GridShape,
  { x, y }: Readonly<Point2>,
  window: Required<CostmapSettings>,
  share: number,
): boolean {
  const room = (from: number, cells: number): number => Math.min(from, cells * grid.resolution - from);
  return (
    room(x - grid.originX, grid.width) < (0.5 - share) * window.width ||
    room(y - grid.originY, grid.height) < (0.5 - share) * window.height
  );
}
