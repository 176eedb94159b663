import earcut from "earcut";
import { count } from "../../basics/words.ts";
import { badMesh, checkTriangleCount, MAX_FACE_CORNERS } from "./limits.ts";

/** Collects faces by the numbers of their vertices, counted from 0, and cuts them into triangles. */
export class Faces {
  /** Each face's count of corners, then its corners. */
  readonly #list: number[] = [];
  #faces = 0;
  #triangles = 0;

  constructor(readonly file: string) {}

  add(corners: readonly number[]): void {
    this.#faces += 1;
    if (corners.length < 3)
      throw badMesh(this.file, `Face ${this.#faces} has ${count(corners.length, "corner")}, and needs 3.`);
    if (corners.length > MAX_FACE_CORNERS) {
      const message = `Face ${this.#faces} has more corners than the limit of ${MAX_FACE_CORNERS}.`;
      throw badMesh(this.file, message, "Export the mesh as triangles.");
    }
    checkTriangleCount(this.file, (this.#triangles += corners.length - 2));
    this.#list.push(corners.length, ...corners);
  }

  /** x, y and z of each corner of each triangle in turn. */
  triangles(vertices: ArrayLike<number>): Float64Array {
    const list = this.#list;
    const triangles = new Float64Array(9 * this.#triangles);
    let filled = 0;
    for (let at = 0, face = 1; at < list.length; face++) {
      const corners = list.slice(at + 1, at + 1 + (list[at] ?? 0));
      at += corners.length + 1;
      const stray = corners.find(
        (corner): boolean => !(Number.isInteger(corner) && corner >= 0 && 3 * corner < vertices.length),
      );
      if (stray !== undefined) {
        const message = `Face ${face} names vertex ${stray}, but there are ${vertices.length / 3}, counted from 0.`;
        throw badMesh(this.file, message);
      }
      for (const corner of corners.length === 3 ? corners : cut(corners, vertices))
        for (let axis = 0; axis < 3; axis++) triangles[filled++] = vertices[3 * corner + axis] ?? NaN;
    }
    return triangles.subarray(0, filled);
  }
}

/** A fan would fill the notches of a face that is not convex. The triangles keep the face's winding. */
function cut(corners: readonly number[], vertices: ArrayLike<number>): number[] {
  const at = (index: number, axis: number): number =>
    vertices[3 * (corners[index % corners.length] ?? 0) + (axis % 3)] ?? NaN;
  const turn = (axis: number, a: number, b: number, c: number): number =>
    (at(b, axis + 1) - at(a, axis + 1)) * (at(c, axis + 2) - at(a, axis + 2)) -
    (at(b, axis + 2) - at(a, axis + 2)) * (at(c, axis + 1) - at(a, axis + 1));
  const areas = [0, 1, 2].map((axis): number =>
    corners.reduce((sum, _, index): number => sum + turn(axis, 0, index, index + 1), 0),
  );
  // The fan keeps a corner that is no number, for the reader to report.
  if (!areas.every(Number.isFinite))
    return corners.slice(2).flatMap((corner, index) => [corners[0] ?? 0, corners[index + 1] ?? 0, corner]);
  const sizes = areas.map(Math.abs);
  const facing = sizes.indexOf(Math.max(...sizes));
  const order = earcut(corners.flatMap((_, index) => [at(index, facing + 1), at(index, facing + 2)]));
  for (let first = 0; first < order.length; first += 3) {
    const [a = 0, b = 0, c = 0] = order.slice(first, first + 3);
    if (turn(facing, a, b, c) * (areas[facing] ?? 0) < 0) order.splice(first, 2, b, a);
  }
  return order.map((index): number => corners[index] ?? 0);
}
