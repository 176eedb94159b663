import { clamp, type Point3 } from "./vectors.ts";

/** A box at any attitude. */
export interface Box {
  readonly centre: Readonly<Point3>;
  /** Its whole extent along each of its own axes. */
  readonly size: Readonly<Point3>;
  /** From the box's axes to the map's: 3 × 3, row by row. */
  readonly rotation: readonly number[];
}

/** How far a point is outside a box, along whichever of the box's axes that is most; negative inside. */
export function outsideBy(box: Box, point: Readonly<Point3>): number {
  const { x, y, z } = intoBox(box, point);
  return Math.max(Math.abs(x) - box.size.x / 2, Math.abs(y) - box.size.y / 2, Math.abs(z) - box.size.z / 2);
}

export function nearestIn(box: Box, point: Readonly<Point3>): Point3 {
  const local = intoBox(box, point);
  const within = (axis: keyof Point3): number => clamp(local[axis], -box.size[axis] / 2, box.size[axis] / 2);
  return outOfBox(box, { x: within("x"), y: within("y"), z: within("z") });
}

export function cornersOf(box: Box): Point3[] {
  const { x, y, z } = box.size;
  return Array.from({ length: 8 }, (_, corner) =>
    outOfBox(box, {
      x: x * ((corner & 1) - 0.5),
      y: y * (((corner >> 1) & 1) - 0.5),
      z: z * ((corner >> 2) - 0.5),
    }),
  );
}

function intoBox({ centre, rotation }: Box, { x, y, z }: Readonly<Point3>): Point3 {
  const along = (column: number): number =>
    (rotation[column] ?? 0) * (x - centre.x) +
    (rotation[3 + column] ?? 0) * (y - centre.y) +
    (rotation[6 + column] ?? 0) * (z - centre.z);
  return { x: along(0), y: along(1), z: along(2) };
}

function outOfBox({ centre, rotation }: Box, { x, y, z }: Readonly<Point3>): Point3 {
  const along = (row: number): number =>
    (rotation[3 * row] ?? 0) * x + (rotation[3 * row + 1] ?? 0) * y + (rotation[3 * row + 2] ?? 0) * z;
  return { x: centre.x + along(0), y: centre.y + along(1), z: centre.z + along(2) };
}
