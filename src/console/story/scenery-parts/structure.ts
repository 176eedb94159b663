import { between } from "../../../basics/vectors.ts";
import { extentOf, frameOver, pack, packPlaces, packRelief, spanOf, type Extent } from "../pack.ts";
import type { Relief, Structure } from "../scenery.ts";

/** A mesh is simplified until it has no more than this, which come to about 1 MB. */
const TRIANGLES = 100_000;
const CELLS_ACROSS = 512;
/** Corners are first welded on a lattice of this many steps, which is as fine as they can be stored. */
const FINEST = 0xffff;
const FIRST_COARSE = 2048;

interface Mesh {
  readonly vertices: number[];
  readonly triangles: number[];
}

/** `corners` holds the x, y and z of each triangle's three corners in turn. */
export function structureFrom(corners: Float32Array, isKnown: boolean, mostTriangles = TRIANGLES): Structure {
  const extent = extentOf(corners);
  let steps = FINEST;
  let mesh = weld(corners, extent, steps);
  while (mesh.triangles.length / 3 > mostTriangles) {
    // The triangles that are left go as the square of the steps.
    const share = Math.min(0.8, Math.sqrt((3 * mostTriangles) / mesh.triangles.length));
    steps = Math.min(FIRST_COARSE, Math.floor(steps * share));
    mesh = weld(corners, extent, steps);
  }
  return {
    isKnown,
    top: topOf(corners, extent),
    vertices: packPlaces(mesh.vertices),
    triangles: pack(Uint32Array.from(mesh.triangles)),
    simplifiedTo: steps < FINEST ? spanOf(extent) / steps : undefined,
  };
}

/** Corners that are nearest to the same point of a lattice become one, and the triangles that then vanish go. */
function weld(corners: Float32Array, extent: Extent, steps: number): Mesh {
  const step = spanOf(extent) / steps || 1;
  const mesh: Mesh = { vertices: [], triangles: [] };
  const indexes = new Map<number, number>();
  const keyAt = (at: number): number =>
    extent.low.reduce(
      (key, low, axis): number => key * (steps + 1) + Math.round(((corners[at + axis] ?? 0) - low) / step),
      0,
    );
  const add = (key: number, at: number): void => {
    const index = indexes.get(key) ?? indexes.size;
    if (index === indexes.size) mesh.vertices.push(...corners.subarray(at, at + 3));
    indexes.set(key, index);
    mesh.triangles.push(index);
  };
  const kept = new Set<string>();
  for (let at = 0; at < corners.length; at += 9) {
    const keys = [keyAt(at), keyAt(at + 3), keyAt(at + 6)];
    if (keys[0] === keys[1] || keys[1] === keys[2] || keys[2] === keys[0]) continue;
    if (steps < FINEST) {
      const name = keys.toSorted((a, b): number => a - b).join();
      if (kept.has(name)) continue;
      kept.add(name);
    }
    keys.forEach((key, corner): void => add(key, at + 3 * corner));
  }
  return mesh;
}

/** Each row of cells cuts a triangle in a segment. Its edges are drawn too, or an upright wall would leave no mark. */
function topOf(corners: Float32Array, extent: Extent): Relief {
  const frame = frameOver(extent, CELLS_ACROSS, spanOf(extent) / 100 || 1);
  const { origin, cell, width, height } = frame;
  const tops = new Float64Array(width * height).fill(NaN);
  const draw = (a: Corner, b: Corner): void => {
    const steps = Math.max(1, Math.ceil(Math.max(Math.abs(b.x - a.x), Math.abs(b.y - a.y))));
    for (let step = 0; step <= steps; step++) {
      const { x, y, z } = between(a, b, step / steps);
      const index = Math.floor(y) * width + Math.floor(x);
      if (!(z <= (tops[index] ?? NaN))) tops[index] = z;
    }
  };
  const cornerAt = (at: number): Corner => ({
    x: ((corners[at] ?? 0) - origin[0]) / cell,
    y: ((corners[at + 1] ?? 0) - origin[1]) / cell,
    z: corners[at + 2] ?? 0,
  });
  for (let at = 0; at < corners.length; at += 9) {
    const sorted: [Corner, Corner, Corner] = [cornerAt(at), cornerAt(at + 3), cornerAt(at + 6)];
    const [a, b, c] = sorted.sort((one, other): number => one.y - other.y);
    draw(a, b);
    draw(b, c);
    draw(a, c);
    for (let y = Math.round(a.y) + 0.5; y < c.y; y++) {
      const cut = (from: Corner, to: Corner): Corner => between(from, to, (y - from.y) / (to.y - from.y));
      draw(cut(a, c), y < b.y ? cut(a, b) : cut(b, c));
    }
  }
  return packRelief(frame, tops);
}

/** In cells, and its height in metres. */
interface Corner {
  readonly x: number;
  readonly y: number;
  readonly z: number;
}
