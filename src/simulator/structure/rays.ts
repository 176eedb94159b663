import type { Point3 } from "../../basics/vectors.ts";
import { DEPTH, LINKS, type Hierarchy } from "./hierarchy.ts";

/** Stands in for a smaller part of a direction, against boxes. Their padding covers the difference. */
const TINY = 1e-7;
/** A triangle's edges are widened by this share, so that no ray slips between two neighbours. */
const SEAM = 1e-9;

/** Remembers what last stood in a line of sight, which most likely stands in the next one too. */
export interface Shadow {
  /** A leaf of the hierarchy, or 0. */
  blocker: number;
}

const waiting = new Int32Array(DEPTH);
const entries = new Float64Array(DEPTH);

/**
 * How far along a unit direction the nearest triangle is, from either side; the finite `far` if none is nearer. With a
 * `shadow`, the first found will do. This is the simulator's hottest loop, so it is written out flat and allocates nothing.
 */
export function castRay(
  { boxes, links, pieces, triangles }: Hierarchy,
  origin: Readonly<Point3>,
  direction: Readonly<Point3>,
  far: number,
  shadow: Shadow | undefined,
): number {
  const { x: ox, y: oy, z: oz } = origin;
  const { x: dx, y: dy, z: dz } = direction;
  const ix = 1 / (Math.abs(dx) < TINY ? TINY : dx);
  const iy = 1 / (Math.abs(dy) < TINY ? TINY : dy);
  const iz = 1 / (Math.abs(dz) < TINY ? TINY : dz);
  // Which of a box's six numbers the ray enters by, and leaves by.
  const inX = ix < 0 ? 3 : 0;
  const inY = iy < 0 ? 4 : 1;
  const inZ = iz < 0 ? 5 : 2;
  const outX = 3 - inX;
  const outY = 5 - inY;
  const outZ = 7 - inZ;
  let nearest = far;
  let tested = -1;
  let count = 0;
  let node = shadow?.blocker ?? 0;
  if (node !== 0) waiting[0] = entries[count++] = 0;
  for (;;) {
    if (node >= 0) {
      const enterA = larger(
        larger(((boxes[node + inX] ?? 0) - ox) * ix, ((boxes[node + inY] ?? 0) - oy) * iy),
        larger(((boxes[node + inZ] ?? 0) - oz) * iz, 0),
      );
      const leaveA = smaller(
        smaller(((boxes[node + outX] ?? 0) - ox) * ix, ((boxes[node + outY] ?? 0) - oy) * iy),
        smaller(((boxes[node + outZ] ?? 0) - oz) * iz, nearest),
      );
      const enterB = larger(
        larger(((boxes[node + 6 + inX] ?? 0) - ox) * ix, ((boxes[node + 6 + inY] ?? 0) - oy) * iy),
        larger(((boxes[node + 6 + inZ] ?? 0) - oz) * iz, 0),
      );
      const leaveB = smaller(
        smaller(((boxes[node + 6 + outX] ?? 0) - ox) * ix, ((boxes[node + 6 + outY] ?? 0) - oy) * iy),
        smaller(((boxes[node + 6 + outZ] ?? 0) - oz) * iz, nearest),
      );
      const hitsA = enterA <= leaveA;
      const hitsB = enterB <= leaveB;

      if (hitsA && hitsB) {
        const first = enterA <= enterB ? 0 : 1;
        waiting[count] = links[node + LINKS + 1 - first] ?? 0;
        entries[count++] = first === 0 ? enterB : enterA;
        node = links[node + LINKS + first] ?? 0;
        continue;
      }
      if (hitsA || hitsB) {
        node = links[node + LINKS + (hitsA ? 0 : 1)] ?? 0;
        continue;
      }
    } else {
      const start = ~node >> 3;
      const end = start + (~node & 7);
      // Möller and Trumbore's test.
      for (let piece = start; piece < end; piece++) {
        const at = pieces[piece] ?? 0;
        if (at === tested) continue;
        tested = at;
        const ax = triangles[at + 3] ?? 0;
        const ay = triangles[at + 4] ?? 0;
        const az = triangles[at + 5] ?? 0;
        const bx = triangles[at + 6] ?? 0;
        const by = triangles[at + 7] ?? 0;
        const bz = triangles[at + 8] ?? 0;
        const px = dy * bz - dz * by;
        const py = dz * bx - dx * bz;
        const pz = dx * by - dy * bx;
        const determinant = ax * px + ay * py + az * pz;
        if (determinant < 1e-14 && determinant > -1e-14) continue;
        const inverse = 1 / determinant;
        const sx = ox - (triangles[at] ?? 0);
        const sy = oy - (triangles[at + 1] ?? 0);
        const sz = oz - (triangles[at + 2] ?? 0);
        const u = (sx * px + sy * py + sz * pz) * inverse;
        if (u < -SEAM || u > 1 + SEAM) continue;
        const qx = sy * az - sz * ay;
        const qy = sz * ax - sx * az;
        const qz = sx * ay - sy * ax;
        const v = (dx * qx + dy * qy + dz * qz) * inverse;
        if (v < -SEAM || u + v > 1 + SEAM) continue;
        const along = (bx * qx + by * qy + bz * qz) * inverse;
        if (along < 0 || along >= nearest) continue;
        nearest = along;
        if (!shadow) continue;
        shadow.blocker = node;
        return along;
      }
    }
    do if (count-- === 0) return nearest;
    while ((entries[count] ?? 0) >= nearest);
    node = waiting[count] ?? 0;
  }
}

// Without a branch, which the processor would guess wrongly half of the time.
function larger(a: number, b: number): number {
  return (a + b + Math.abs(a - b)) * 0.5;
}

function smaller(a: number, b: number): number {
  return (a + b - Math.abs(a - b)) * 0.5;
}
