import type { Point2 } from "./vectors.ts";

/** Square cells, row by row from the least y: cell (i, j) has the index `j * width + i`. */
export interface GridShape {
  /** In cells. */
  readonly width: number;
  readonly height: number;
  /** The side of a cell, in metres. */
  readonly resolution: number;
  /** The outer corner of cell (0, 0). */
  readonly originX: number;
  readonly originY: number;
}

export type MapMode = "trinary" | "scale" | "raw";

export interface OccupancyGrid extends GridShape {
  /** From 0 (free) to 100 (occupied), or -1 (unknown). */
  readonly data: Int8Array;
  /** How the image's shades became these values. */
  readonly mode: MapMode;
}

export const OCCUPIED = 100;
export const UNSEEN = -1;

export const MAX_MAP_CELLS = 64_000_000;

/** Allowed wherever a length is rounded to cells, so that 0.15 m holds three cells of 0.05 m. */
export const SLACK = 1e-9;

/** The column that holds x, which may be off the grid. A cell's lower edge is inside it. */
export function columnOf(grid: GridShape, x: number): number {
  return Math.floor((x - grid.originX) / grid.resolution + SLACK);
}

export function rowOf(grid: GridShape, y: number): number {
  return Math.floor((y - grid.originY) / grid.resolution + SLACK);
}

export function centreX(grid: GridShape, column: number): number {
  return grid.originX + (column + 0.5) * grid.resolution;
}

export function centreY(grid: GridShape, row: number): number {
  return grid.originY + (row + 0.5) * grid.resolution;
}

export function hasCell(grid: GridShape, column: number, row: number): boolean {
  return column >= 0 && column < grid.width && row >= 0 && row < grid.height;
}

/** The index of the cell that holds a point, or -1 off the grid. */
export function indexAt(grid: GridShape, x: number, y: number): number {
  const column = columnOf(grid, x);
  const row = rowOf(grid, y);
  return hasCell(grid, column, row) ? row * grid.width + column : -1;
}

export function centreOf(grid: GridShape, index: number): Point2 {
  return { x: centreX(grid, index % grid.width), y: centreY(grid, Math.floor(index / grid.width)) };
}

/** How many cells it takes to cover a length. */
export function cellsAcross(length: number, resolution: number): number {
  return Math.max(0, Math.ceil(length / resolution - SLACK));
}
