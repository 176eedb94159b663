import { indexAt, OCCUPIED, UNSEEN } from "../../basics/occupancy.ts";
import type { GridShape, OccupancyGrid } from "../../basics/occupancy.ts";

export const FREE = 0;
/** The highest cost that a robot can still cross. */
export const HIGHEST_PASSABLE = 252;
/** A robot centred here touches an obstacle. */
export const INSCRIBED = 253;
export const LETHAL = 254;
/** Not a magnitude. */
export const UNKNOWN = 255;

export interface CostGrid extends GridShape {
  readonly costs: Uint8Array;
}

/** The cells with `i0 <= i < i1` and `j0 <= j < j1`. */
export interface CellRect {
  readonly i0: number;
  readonly j0: number;
  readonly i1: number;
  readonly j1: number;
}

/** Unknown off the grid. */
export function costAt(grid: CostGrid, x: number, y: number): number {
  const index = indexAt(grid, x, y);
  return index < 0 ? UNKNOWN : (grid.costs[index] ?? UNKNOWN);
}

function occupancyOf(cost: number): number {
  if (cost === UNKNOWN) return UNSEEN;
  if (cost === LETHAL) return OCCUPIED;
  if (cost === INSCRIBED) return OCCUPIED - 1;
  return cost === FREE ? 0 : 1 + Math.floor((97 * (cost - 1)) / 251);
}

export function toOccupancy({ width, height, resolution, originX, originY, costs }: CostGrid): OccupancyGrid {
  const data = new Int8Array(costs.length);
  for (let index = 0; index < data.length; index++) data[index] = occupancyOf(costs[index] ?? UNKNOWN);
  return { width, height, resolution, originX, originY, data, mode: "raw" };
}
