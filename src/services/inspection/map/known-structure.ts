import { distance, type Point3 } from "../../../basics/vectors.ts";
import type { Sliced } from "../../sliced.ts";
import type { Effort } from "../effort.ts";
import { OCCUPIED, UNKNOWN, type Occupancy } from "./occupancy.ts";
import { RIM_CELLS } from "./site.ts";

/** Between the points that stand for a triangle. */
const SPACING = 0.12;

/**
 * Maps a structure that the user has given as triangles, nine numbers each, on a level ground. All that can be
 * reached from `start` is then free, so the inside of a closed body stays unknown, and has no patches.
 */
export function* mapStructure(
  map: Occupancy,
  triangles: Float32Array,
  groundZ: number,
  start: Readonly<Point3>,
  effort: Effort,
): Sliced {
  const { cells, states } = map;
  const add = (x: number, y: number, z: number): void => {
    const cell = cells.at(x, y, z, RIM_CELLS);
    effort.spend(30);
    if (cell < 0 || (states[cell] === OCCUPIED && !map.clearance.wouldShrink(x, y, z))) return;
    map.addSurface(x, y, z);
    effort.spend(150);
  };
  const cornerAt = (at: number): Point3 => ({
    x: triangles[at] ?? 0,
    y: triangles[at + 1] ?? 0,
    z: triangles[at + 2] ?? 0,
  });
  const far = {
    x: cells.corner.x + cells.nx * cells.size,
    y: cells.corner.y + cells.ny * cells.size,
    z: cells.corner.z + cells.nz * cells.size,
  };
  const isOff = (corners: readonly Point3[]): boolean =>
    (["x", "y", "z"] as const).some(
      (axis) =>
        corners.every((corner) => corner[axis] < cells.corner[axis]) ||
        corners.every((corner) => corner[axis] > far[axis]),
    );
  for (let at = 0; at < triangles.length; at += 9) {
    // Halving the longest side samples slivers evenly, and soon sheds what lies off the grid.
    const pieces: [Point3, Point3, Point3][] = [[cornerAt(at), cornerAt(at + 3), cornerAt(at + 6)]];
    for (let piece = pieces.pop(); piece; piece = pieces.pop()) {
      effort.spend(40);
      if (effort.exhausted) yield;
      if (isOff(piece)) continue;
      const [a, b, c] = longestFirst(piece);
      const middle = { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2, z: (a.z + b.z) / 2 };
      if (distance(a, b) > 2 * SPACING) pieces.push([a, middle, c], [middle, b, c]);
      else for (const { x, y, z } of [a, b, c]) add(x, y, z);
    }
  }
  const centre = { x: 0, y: 0, z: 0 };
  for (let cell = 0; cell < cells.layer; cell++) {
    const { x, y } = cells.centre(cell, centre);
    add(x, y, groundZ);
    if (effort.exhausted) yield;
  }
  yield* fill(
    map,
    cells.at(start.x, start.y, Math.max(start.z, groundZ + 1.5 * cells.size), RIM_CELLS),
    effort,
  );
}

function* fill(map: Occupancy, first: number, effort: Effort): Sliced {
  const { cells, states } = map;
  const steps = cells.ball(1);
  const centre = { x: 0, y: 0, z: 0 };
  for (let front = first < 0 ? [] : [first]; front.length > 0;) {
    const next: number[] = [];
    for (const cell of front) {
      if (states[cell] !== UNKNOWN) continue;
      const { x, y, z } = cells.centre(cell, centre);
      if (cells.at(x, y, z, RIM_CELLS) < 0) continue;
      map.addFree(cell);
      for (const step of steps) if (states[cell + step] === UNKNOWN) next.push(cell + step);
      effort.spend(15);
      if (effort.exhausted) yield;
    }
    front = next;
  }
}

/** The same corners, with the longest side from the first to the second. */
function longestFirst([a, b, c]: [Point3, Point3, Point3]): [Point3, Point3, Point3] {
  const [ab, bc, ca] = [distance(a, b), distance(b, c), distance(c, a)];
  return ab >= bc && ab >= ca ? [a, b, c] : bc >= ca ? [b, c, a] : [c, a, b];
}
