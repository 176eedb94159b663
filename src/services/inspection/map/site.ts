import { cornersOf, nearestIn, outsideBy, type Box } from "../../../basics/box.ts";
import { distance, type Point3 } from "../../../basics/vectors.ts";
import { Voxels } from "./voxels.ts";

export const CELL_SIZE = 0.5;
/** Cells along the side of a block: the unit of the roadmap, and of keeping up with the map. */
export const BLOCK_CELLS = 4;
/** The outermost cells stay unknown, so that a cell's neighbours can be read with no test of bounds. */
export const RIM_CELLS = 4;
/** How far outside the boxes a drone maps and flies: room to stand back, and to find ways in. */
export const SURROUND = 6;
/** Each drone keeps about 5 bytes for each, and one with a lidar 8 more where there is a surface. */
export const MAX_SITE_CELLS = 128_000_000;

const COARSEST_CELLS = 2 * BLOCK_CELLS;

/** The grid that holds the boxes and every unit's start. Each member works out the same one. */
export function cellsOf(boxes: readonly Box[], starts: readonly Readonly<Point3>[]): Voxels {
  const points = [...boxes.flatMap(cornersOf), ...starts];
  const rim = RIM_CELLS * CELL_SIZE;
  const least = (axis: keyof Point3): number =>
    points.reduce((low, point) => Math.min(low, point[axis]), Infinity);
  const most = (axis: keyof Point3): number =>
    points.reduce((high, point) => Math.max(high, point[axis]), -Infinity);
  const low = (axis: keyof Point3, room: number): number => Math.floor(least(axis) - room - rim);
  // A level ground then lies in the middle of a cell.
  const corner = { x: low("x", SURROUND), y: low("y", SURROUND), z: low("z", 1) - CELL_SIZE / 2 };
  const count = (axis: keyof Point3): number =>
    COARSEST_CELLS * Math.ceil((most(axis) + SURROUND + rim - corner[axis]) / CELL_SIZE / COARSEST_CELLS);
  return new Voxels(corner, CELL_SIZE, count("x"), count("y"), count("z"));
}

/** How far a point is outside the nearest box; negative inside one. */
export function outsideAll(boxes: readonly Box[], point: Readonly<Point3>): number {
  let nearest = Infinity;
  for (const box of boxes) nearest = Math.min(nearest, outsideBy(box, point));
  return nearest;
}

const APPROACH_WIDTH = 6;

/** A box about the straight way from a drone's start to the nearest of the boxes. */
export function approachFrom(start: Readonly<Point3>, boxes: readonly Box[]): Box {
  const end = boxes
    .map((box) => nearestIn(box, start))
    .reduce((a, b) => (distance(a, start) <= distance(b, start) ? a : b));
  const [dx, dy, dz] = [end.x - start.x, end.y - start.y, end.z - start.z];
  const [yaw, climb] = [Math.atan2(dy, dx), Math.atan2(dz, Math.hypot(dx, dy))];
  const [cosYaw, sinYaw, cosClimb, sinClimb] = [
    Math.cos(yaw),
    Math.sin(yaw),
    Math.cos(climb),
    Math.sin(climb),
  ];
  return {
    centre: { x: start.x + dx / 2, y: start.y + dy / 2, z: start.z + dz / 2 },
    size: { x: distance(start, end) + APPROACH_WIDTH, y: APPROACH_WIDTH, z: APPROACH_WIDTH },
    rotation: [
      cosYaw * cosClimb,
      -sinYaw,
      -cosYaw * sinClimb,
      sinYaw * cosClimb,
      cosYaw,
      -sinYaw * sinClimb,
      sinClimb,
      0,
      cosClimb,
    ],
  };
}
