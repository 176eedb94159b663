/** The pieces are about this many more than the triangles, at most. */
const SPARE_PIECES = 200_000;
const PIECES_PER_TRIANGLE = 3;

/** What a hierarchy sorts. */
export interface Pieces {
  /** Of each: the least x, y and z, and then the greatest. */
  readonly extents: Float32Array;
  /** The triangle that each is a part of. */
  readonly owners: Uint32Array;
}

/** A long triangle on a slant has a box that is nearly all air. This cuts such triangles into pieces with tight boxes. */
export function piecesOf(corners: Float32Array, chosen: Uint32Array): Pieces {
  const outlineOf = (triangle: number): number[] =>
    Array.from(corners.subarray(9 * triangle, 9 * triangle + 9));
  const total = chosen.reduce(
    (sum, triangle): number => sum + Math.sqrt(areaOf(boxOf(outlineOf(triangle)))),
    0,
  );
  let spare = Math.min(SPARE_PIECES, PIECES_PER_TRIANGLE * chosen.length);
  const extents = new Float32Array(6 * (chosen.length + spare));
  const owners = new Uint32Array(chosen.length + spare);
  let count = 0;
  /** `cuts` is how many more pieces the outline may become. */
  const add = (outline: number[], triangle: number, cuts: number): void => {
    const box = boxOf(outline);
    if (cuts === 0) {
      extents.set(box, 6 * count);
      owners[count++] = triangle;
      return;
    }
    const sides = [0, 1, 2].map((axis): number => (box[axis + 3] ?? 0) - (box[axis] ?? 0));
    const axis = sides.indexOf(Math.max(...sides));
    const middle = (box[axis] ?? 0) + (sides[axis] ?? 0) / 2;
    add(clip(outline, axis, middle, -1), triangle, Math.floor((cuts - 1) / 2));
    add(clip(outline, axis, middle, 1), triangle, Math.ceil((cuts - 1) / 2));
  };
  const cutsPerMetre = total > 0 ? spare / total : 0;
  for (const triangle of chosen) {
    const outline = outlineOf(triangle);
    const cuts = Math.min(spare, Math.floor(cutsPerMetre * Math.sqrt(areaOf(boxOf(outline)))));
    spare -= cuts;
    add(outline, triangle, cuts);
  }
  return { extents: extents.subarray(0, 6 * count), owners: owners.subarray(0, count) };
}

/** Half the area of its faces. */
export function areaOf(box: ArrayLike<number>): number {
  const x = (box[3] ?? 0) - (box[0] ?? 0);
  const y = (box[4] ?? 0) - (box[1] ?? 0);
  const z = (box[5] ?? 0) - (box[2] ?? 0);
  return x * y + y * z + z * x;
}

function boxOf(outline: readonly number[]): number[] {
  const box = [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity];
  for (let at = 0; at < outline.length; at++) {
    const axis = at % 3;
    box[axis] = Math.min(box[axis] ?? 0, outline[at] ?? 0);
    box[axis + 3] = Math.max(box[axis + 3] ?? 0, outline[at] ?? 0);
  }
  return box;
}

/** The part of a convex outline that is on one side of a plane. */
function clip(outline: readonly number[], axis: number, level: number, side: -1 | 1): number[] {
  const kept: number[] = [];
  for (let at = 0; at < outline.length; at += 3) {
    const next = (at + 3) % outline.length;
    const here = side * ((outline[at + axis] ?? 0) - level);
    const there = side * ((outline[next + axis] ?? 0) - level);
    if (here >= 0) kept.push(outline[at] ?? 0, outline[at + 1] ?? 0, outline[at + 2] ?? 0);
    if (here * there >= 0) continue;
    for (let index = 0; index < 3; index++) {
      const start = outline[at + index] ?? 0;
      kept.push(start + (((outline[next + index] ?? 0) - start) * here) / (here - there));
    }
  }
  return kept;
}
