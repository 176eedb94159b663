import type { ReadError } from "../../basics/diagnostics.ts";
import { refuse } from "../../basics/files.ts";
import { count } from "../../basics/words.ts";

export const MAX_MESH_BYTES = 1000 * 2 ** 20;
export const MAX_MESH_TRIANGLES = 5_000_000;
export const MAX_FACE_CORNERS = 1000;
/** Corners are kept in single precision, which is good to a millimetre this far from the origin. */
export const MAX_MESH_REACH = 10_000;

export const EXPORT_AGAIN = "Copy or export the mesh again.";

export function badMesh(file: string, message: string, remedy = EXPORT_AGAIN): ReadError {
  return refuse(file, "bad-mesh", message, remedy);
}

export function checkTriangleCount(file: string, triangles: number): void {
  if (triangles <= MAX_MESH_TRIANGLES) return;
  const message = `The mesh has more than the limit of ${count(MAX_MESH_TRIANGLES, "triangle")}.`;
  throw refuse(file, "size-limit", message, "Simplify it, for example with MeshLab or Blender.");
}
