import { cellsAcross, centreX, centreY, indexAt, UNSEEN } from "./occupancy.ts";
import type { GridShape, OccupancyGrid } from "./occupancy.ts";

/** A grid that is turned anticlockwise about its origin. */
export interface TurnedGrid extends OccupancyGrid {
  readonly yaw?: number;
}

/** The least grid along the axes that covers it. */
export function shapeAround(grid: TurnedGrid, resolution: number): GridShape {
  const [cos, sin] = [Math.cos(grid.yaw ?? 0), Math.sin(grid.yaw ?? 0)];
  const [along, across] = [grid.width * grid.resolution, grid.height * grid.resolution];
  return {
    width: Math.max(1, cellsAcross(Math.abs(along * cos) + Math.abs(across * sin), resolution)),
    height: Math.max(1, cellsAcross(Math.abs(along * sin) + Math.abs(across * cos), resolution)),
    resolution,
    originX: grid.originX + Math.min(0, along * cos) + Math.min(0, -across * sin),
    originY: grid.originY + Math.min(0, along * sin) + Math.min(0, across * cos),
  };
}

/** Each new cell takes the old one under its centre, or a higher one whose centre it holds, so that no thin wall is lost. */
export function resample(grid: TurnedGrid, shape: GridShape): OccupancyGrid {
  const [cos, sin] = [Math.cos(grid.yaw ?? 0), Math.sin(grid.yaw ?? 0)];
  const { width, height, resolution, originX, originY } = grid;
  const data = new Int8Array(shape.width * shape.height);
  for (let j = 0, index = 0; j < shape.height; j++) {
    const y = centreY(shape, j) - originY;
    for (let i = 0; i < shape.width; i++, index++) {
      const x = centreX(shape, i) - originX;
      const under = indexAt(grid, originX + x * cos + y * sin, originY + y * cos - x * sin);
      data[index] = under < 0 ? UNSEEN : (grid.data[under] ?? UNSEEN);
    }
  }
  for (let j = 0, index = 0; j < height; j++)
    for (let i = 0; i < width; i++, index++) {
      const value = grid.data[index] ?? UNSEEN;
      if (value <= 0) continue;
      const x = (i + 0.5) * resolution;
      const y = (j + 0.5) * resolution;
      const holder = indexAt(shape, originX + x * cos - y * sin, originY + x * sin + y * cos);
      if (value > (data[holder] ?? value)) data[holder] = value;
    }
  return { ...shape, data, mode: grid.mode };
}
