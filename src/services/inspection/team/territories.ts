import { outsideBy, type Box } from "../../../basics/box.ts";
import type { Point3 } from "../../../basics/vectors.ts";
import type { Voxels } from "../map/voxels.ts";

/** Cuts the boxes into slices of equal volume, across the direction in which they spread most. */
export class Territories {
  readonly #axis: Point3;
  /** Where each sample of the boxes lies along the axis, in order. */
  readonly #samples: Float64Array;

  constructor(boxes: readonly Box[], grid: Voxels) {
    const inside: Point3[] = [];
    for (let index = 0; index < grid.count; index++) {
      const centre = grid.centre(index, { x: 0, y: 0, z: 0 });
      if (boxes.some((box) => outsideBy(box, centre) < grid.size / 2)) inside.push(centre);
    }
    this.#axis = longestAxis(inside);
    this.#samples = Float64Array.from(inside, (point) => this.along(point)).sort();
  }

  along({ x, y, z }: Readonly<Point3>): number {
    return x * this.#axis.x + y * this.#axis.y + z * this.#axis.z;
  }

  /** The bounds along the axis of one slice out of `count`. */
  slice(index: number, count: number): readonly [number, number] {
    const cut = (at: number): number => this.#samples[Math.floor((at / count) * this.#samples.length)] ?? 0;
    return [index === 0 ? -Infinity : cut(index), index === count - 1 ? Infinity : cut(index + 1)];
  }
}

/** By power iteration on the points' covariance. */
function longestAxis(points: readonly Point3[]): Point3 {
  const mean = (axis: keyof Point3): number =>
    points.reduce((sum, point) => sum + point[axis], 0) / points.length;
  const centre = { x: mean("x"), y: mean("y"), z: mean("z") };
  let axis = { x: 0.7, y: 0.5, z: 0.5 };
  for (let round = 0; round < 20; round++) {
    const next = { x: 0, y: 0, z: 0 };
    for (const point of points) {
      const [x, y, z] = [point.x - centre.x, point.y - centre.y, point.z - centre.z];
      const along = x * axis.x + y * axis.y + z * axis.z;
      next.x += along * x;
      next.y += along * y;
      next.z += along * z;
    }
    const length = Math.hypot(next.x, next.y, next.z);
    if (length > 0) axis = { x: next.x / length, y: next.y / length, z: next.z / length };
  }
  return axis;
}
