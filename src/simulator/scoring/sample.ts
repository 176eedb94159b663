import { outsideBy, type Box } from "../../basics/box.ts";
import { Random } from "../../basics/random.ts";
import { distance, norm, type Point3 } from "../../basics/vectors.ts";
import type { SurfacePoint } from "../../vehicle/capture.ts";
import { FLOOR_HEIGHT, type Structure } from "../structure/structure.ts";
import { isOpen } from "./openness.ts";

/** After so many draws in a row that are of no use, there is taken to be no surface left to draw from. */
const PATIENCE = 20_000;
const DIRECTIONS = 64;
/** Each side of a surface is tried from this far off it. */
const LIFT = 0.001;

/**
 * Draws points evenly by area from the surfaces that are inside the boxes and can be seen from outside the structure.
 * There are fewer than `count` only if there is next to no such surface.
 */
export function samplePoints(
  structure: Structure,
  boxes: readonly Box[] | undefined,
  count: number,
  seed: number,
): SurfacePoint[] {
  const { corners } = structure;
  const random = new Random(seed, "interest points");
  const isWithin = (spot: Point3, reach: number): boolean =>
    boxes?.some((box): boolean => outsideBy(box, spot) <= reach) ?? true;
  let total = 0;
  const areasUpTo = new Float64Array(corners.length / 9).map((_, triangle): number => {
    const [a, b, c] = cornersAt(corners, triangle);
    const span = Math.max(distance(a, b), distance(a, c));
    const mayCount = Math.max(a.z, b.z, c.z) > FLOOR_HEIGHT && isWithin(a, span);
    const { x, y, z } = normalOf(a, b, c);
    return (total += mayCount ? norm(x, y, z) : 0);
  });

  const points: SurfacePoint[] = [];
  for (let failures = 0; total > 0 && points.length < count && failures < PATIENCE; failures++) {
    const [a, b, c] = cornersAt(corners, firstAbove(areasUpTo, total * random.uniform()));
    const [out, across] = [Math.sqrt(random.uniform()), random.uniform()];
    const along = (axis: keyof Point3): number =>
      a[axis] + out * (b[axis] - a[axis] + across * (c[axis] - b[axis]));
    const spot = { x: along("x"), y: along("y"), z: along("z") };
    if (spot.z <= FLOOR_HEIGHT || !isWithin(spot, 0)) continue;
    // A mesh's winding cannot be trusted, so the normal is turned to the open side.
    const { x, y, z } = normalOf(a, b, c);
    const scale = [1 / norm(x, y, z), -1 / norm(x, y, z)].find((side): boolean => {
      const off = side * LIFT;
      return isOpen(
        structure,
        { x: spot.x + off * x, y: spot.y + off * y, z: spot.z + off * z },
        0,
        DIRECTIONS,
      );
    });
    if (scale === undefined) continue;
    points.push({ ...spot, nx: x * scale, ny: y * scale, nz: z * scale });
    failures = 0;
  }
  return points;
}

function cornersAt(corners: Float32Array, triangle: number): [Point3, Point3, Point3] {
  const corner = (at: number): Point3 => ({
    x: corners[at] ?? 0,
    y: corners[at + 1] ?? 0,
    z: corners[at + 2] ?? 0,
  });
  return [corner(9 * triangle), corner(9 * triangle + 3), corner(9 * triangle + 6)];
}

/** As long as twice the triangle's area. */
function normalOf(a: Point3, b: Point3, c: Point3): Point3 {
  return {
    x: (b.y - a.y) * (c.z - a.z) - (b.z - a.z) * (c.y - a.y),
    y: (b.z - a.z) * (c.x - a.x) - (b.x - a.x) * (c.z - a.z),
    z: (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x),
  };
}

function firstAbove(rising: Float64Array, value: number): number {
  let [low, high] = [0, rising.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((rising[middle] ?? 0) > value) high = middle;
    else low = middle + 1;
  }
  return low;
}
