import { ReadError } from "../../basics/diagnostics.ts";
import { readBytes } from "../../basics/files.ts";
import type { Point3 } from "../../basics/vectors.ts";
import type { Lines } from "../maps/clouds/lines.ts";
import { isPly, readPly } from "../maps/clouds/read-ply.ts";
import { hasExtension, linesOf, openingOf } from "../maps/opening.ts";
import { Faces } from "./faces.ts";
import { badMesh, MAX_MESH_BYTES, MAX_MESH_REACH } from "./limits.ts";
import { readObj } from "./read-obj.ts";
import { isWholeBinaryStl, readBinaryStl, readTextStl } from "./read-stl.ts";

interface MeshFormat {
  /** Whether the file is surely of this format, if it has a header. */
  readonly opens?: (opening: string, bytes: Buffer) => boolean;
  /** Asked only of a file that no format, here or foreign, is sure of. */
  readonly resembles?: (opening: string, file: string) => boolean;
  /** x, y and z of each triangle's three corners in turn. */
  readonly read: (file: string, bytes: Buffer) => Float64Array;
}

const isText = (opening: string): boolean => !opening.includes("\0");

const MESH_FORMATS: readonly MeshFormat[] = [
  {
    opens: (_, bytes) => isWholeBinaryStl(bytes),
    resembles: (opening, file) => !isText(opening) && hasExtension(file, "stl"),
    read: readBinaryStl,
  },
  { opens: isPly, read: (file, bytes) => readPlyMesh(linesOf(file, bytes)) },
  {
    opens: (opening) => isText(opening) && /^\s*solid/i.test(opening),
    read: (file, bytes) => readTextStl(linesOf(file, bytes)),
  },
  {
    resembles: (opening, file) =>
      isText(opening) && (hasExtension(file, "obj") || /^\s*v\s+[-+.\d]/im.test(opening)),
    read: (file, bytes) => readObj(linesOf(file, bytes)),
  },
];

/** Formats of models that Sortie does not read, by how they start. */
const FOREIGN: readonly [RegExp, string][] = [
  [/^glTF|^\s*\{[^]*"asset"/, "glTF"],
  [/^Kaydara FBX|^; FBX/, "FBX"],
  [/<COLLADA/, "COLLADA"],
  [/^ISO-10303/, "STEP or IFC"],
  [/^C?N?OFF\s/, "OFF"],
  [/^PK[^ -~]/, "a zip archive"],
  [/^version https:\/\/git-lfs/, "a Git LFS pointer"],
];

/**
 * Reads an STL, OBJ or PLY mesh, gzipped or not, by its content: x, y and z of each triangle's three corners in turn.
 * `place` moves each corner onto the map. Throws SortieError if it cannot be opened, and ReadError if it is no sound mesh.
 */
export function readMesh(file: string, place?: (corner: Point3) => void): Float32Array {
  const read = asMesh(() => readTriangles(file, readBytes(file, MAX_MESH_BYTES)));
  if (read.length === 0) {
    const remedy = "Export the model with its faces. A point cloud must be meshed first.";
    throw badMesh(file, "The mesh has no faces.", remedy);
  }
  const triangles = new Float32Array(read.length);
  const corner = { x: 0, y: 0, z: 0 };
  for (let at = 0; at < read.length; at += 3) {
    corner.x = read[at] ?? NaN;
    corner.y = read[at + 1] ?? NaN;
    corner.z = read[at + 2] ?? NaN;
    if (!Number.isFinite(corner.x + corner.y + corner.z))
      throw badMesh(file, `Triangle ${Math.floor(at / 9) + 1} has a corner that is not a finite number.`);
    place?.(corner);
    const reach = Math.max(Math.abs(corner.x), Math.abs(corner.y), Math.abs(corner.z));
    if (reach > MAX_MESH_REACH)
      throw badMesh(
        file,
        `A corner lies ${Math.round(reach)} m from the map's origin, over the limit of ${MAX_MESH_REACH} m.`,
        "A mesh is read in metres. Give a scale (0.001 for millimetres), or a position that brings it to the origin.",
      );
    triangles[at] = corner.x;
    triangles[at + 1] = corner.y;
    triangles[at + 2] = corner.z;
  }
  return triangles;
}

function readTriangles(file: string, bytes: Buffer): Float64Array {
  const opening = openingOf(bytes);
  const declared = MESH_FORMATS.find(({ opens }) => opens?.(opening, bytes));
  if (declared) return declared.read(file, bytes);
  const remedy = "Export the model as STL, OBJ or PLY, for example with MeshLab or Blender.";
  const foreign = FOREIGN.find(([pattern]): boolean => pattern.test(opening))?.[1];
  if (foreign) throw badMesh(file, `This is ${foreign}, which Sortie does not read.`, remedy);
  const likely = MESH_FORMATS.find(({ resembles }) => resembles?.(opening, file));
  if (likely) return likely.read(file, bytes);
  throw badMesh(file, "This is not an STL, OBJ or PLY mesh.", remedy);
}

function readPlyMesh(lines: Lines): Float64Array {
  const faces = new Faces(lines.file);
  return faces.triangles(
    readPly(lines, (corners): void => {
      faces.add(corners);
    }),
  );
}

/** The readers of lines and of PLY are shared with point clouds, and speak of those. */
function asMesh(read: () => Float64Array): Float64Array {
  try {
    return read();
  } catch (thrown) {
    if (!(thrown instanceof ReadError) || thrown.problem.code !== "bad-cloud") throw thrown;
    const { message, remedy } = thrown.problem;
    throw new ReadError(thrown.place, { code: "bad-mesh", message, remedy: remedy.replace("cloud", "mesh") });
  }
}
