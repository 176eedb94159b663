import { columnOf, indexAt, rowOf } from "../../../basics/occupancy.ts";
import type { Point2 } from "../../../basics/vectors.ts";
import { type CostGrid, LETHAL } from "../../costmap/costs.ts";

/**
 * Floods from a point on the grid, as far as `radius` along each axis, and returns a test of whether it came to
 * another. It may leave an obstacle or closed unknown ground, but never enters one.
 */
export function sameSideAs(
  grid: CostGrid,
  solid: Uint8Array,
  from: Point2,
  radius: number,
): (point: Point2) => boolean {
  const { width, height, costs } = grid;
  const west = Math.max(0, columnOf(grid, from.x - radius));
  const east = Math.min(width - 1, columnOf(grid, from.x + radius));
  const south = Math.max(0, rowOf(grid, from.y - radius));
  const north = Math.min(height - 1, rowOf(grid, from.y + radius));
  const hardness = (cell: number): number => (costs[cell] === LETHAL ? 2 : (solid[costs[cell] ?? 0] ?? 0));
  const reached = new Uint8Array(costs.length);
  const waiting = [indexAt(grid, from.x, from.y)];
  const spread = (cell: number, next: number): void => {
    if (reached[next] === 1 || hardness(next) > hardness(cell)) return;
    reached[next] = 1;
    waiting.push(next);
  };
  reached[waiting[0] ?? 0] = 1;
  for (let cell = waiting.pop(); cell !== undefined; cell = waiting.pop()) {
    const x = cell % width;
    const y = (cell - x) / width;
    if (x > west) spread(cell, cell - 1);
    if (x < east) spread(cell, cell + 1);
    if (y > south) spread(cell, cell - width);
    if (y < north) spread(cell, cell + width);
  }
  return ({ x, y }): boolean => reached[indexAt(grid, x, y)] === 1;
}
