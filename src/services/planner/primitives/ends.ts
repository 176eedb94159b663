import type { CellOffset } from "./primitive.ts";

function ringRadii(reach: number, spacing: number): number[] {
  const radii = new Set<number>();
  // Rings closer than this give the same whole radii, only more slowly.
  const step = Math.max(spacing, 1e-4);
  for (let ring = 0; 1 + ring * step < reach; ring++) radii.add(Math.trunc(1 + ring * step));
  return [...radii];
}

/** The cells in which motions may end: midpoint circles, sorted by x and then y. */
export function endCells(reach: number, spacing: number): CellOffset[] {
  const cells = new Map<string, CellOffset>();
  for (const radius of ringRadii(reach, spacing)) {
    for (let x = radius, y = 0, error = 0; x >= y;) {
      for (const along of [x, -x]) {
        for (const across of [y, 0 - y]) {
          cells.set(`${along},${across}`, { x: along, y: across });
          cells.set(`${across},${along}`, { x: across, y: along });
        }
      }
      y++;
      error += 1 + 2 * y;
      if (2 * (error - x) + 1 > 0) {
        x--;
        error += 1 - 2 * x;
      }
    }
  }
  return [...cells.values()].sort((a, b) => a.x - b.x || a.y - b.y);
}

/** The changes of heading that a motion may make, up to a quarter turn and the same to either side. */
export function endHeadingOffsets(headings: number, most: number): number[] {
  const eachSide = Math.floor((most - 1) / 2);
  const offsets = new Set([0]);
  for (let index = 1; index <= eachSide; index++) {
    const offset = Math.floor((index * headings) / (4 * eachSide));
    offsets.add(offset).add(-offset);
  }
  return [...offsets].sort((a, b) => a - b);
}
