import type { Findings } from "../basics/diagnostics.ts";
import type { Place } from "../basics/source.ts";
import { round } from "../basics/units.ts";
import type { Point3 } from "../basics/vectors.ts";
import { count } from "../basics/words.ts";
import type { InspectionOrders } from "../services/inspection/settings.ts";
import type { StructureFile, World, WorldFile } from "../vehicle/world.ts";
import type { Locate } from "./check-settings.ts";
import { readNamed, readNamedSource } from "./documents.ts";
import { checkScale } from "./meshes/check-scale.ts";
import { checkTriangleCount } from "./meshes/limits.ts";
import { readInterestPoints } from "./meshes/read-interest-points.ts";
import { readMesh } from "./meshes/read-mesh.ts";

const USUAL_POINTS = 500;

type Structures = Pick<World, "structure" | "interestPoints" | "assumptions">;

/** Reads what stands in a drone's world, and the points of interest on it. Undefined if a file cannot be read. */
export function loadStructures(
  { structures, interestPoints }: WorldFile,
  inspection: InspectionOrders | undefined,
  locate: Locate,
  findings: Findings,
): Structures | undefined {
  const assumptions: string[] = [];
  const structure = structures ? readAll(structures, locate, findings) : inspection?.structure;
  if (structures && !structure) return undefined;
  if (structure && !structures)
    assumptions.push("The world has no structures: assumed that the inspection's mesh is true.");
  if (!structure && inspection)
    assumptions.push("The world has no structures, so there is nothing to inspect.");

  const key = locate("world", "interestPoints");
  if (typeof interestPoints === "string") {
    const read = findings.attempt(() => readInterestPoints(readNamedSource(interestPoints, key)));
    if (read?.leftOut) assumptions.push(`Left out ${count(read.leftOut, "interest point")} with no mesh.`);
    return read && { structure, interestPoints: read.points, assumptions };
  }
  if (interestPoints && !structure)
    findings.error(key, {
      code: "missing-key",
      message: 'The world needs the key "structures", to draw its interest points from.',
      remedy: "Add structures: with a list of STL, OBJ or PLY files.",
    });
  if (interestPoints || !structure || !inspection) return { structure, interestPoints, assumptions };
  assumptions.push(`The world has no interestPoints: drew ${USUAL_POINTS} from its surfaces.`);
  return { structure, interestPoints: { count: USUAL_POINTS }, assumptions };
}

function readAll(
  structures: NonNullable<WorldFile["structures"]>,
  locate: Locate,
  findings: Findings,
): Float32Array | undefined {
  const meshes: Float32Array[] = [];
  let numbers = 0;
  for (const [index, written] of structures.entries()) {
    const options = typeof written === "string" ? { file: written } : written;
    const key = locate("world", "structures", String(index));
    const mesh = findings.attempt(() =>
      readNamed(options.file, key, (file): Float32Array => {
        const read = readMesh(file, placerOf(options));
        checkTriangleCount(file, (numbers + read.length) / 9);
        return read;
      }),
    );
    if (!mesh) continue;
    checkUpright(mesh, options.file, key, findings);
    checkScale(mesh, options.file, "If so, give it as { file: …, scale: 0.001 }.", key, findings);
    meshes.push(mesh);
    numbers += mesh.length;
  }
  if (meshes.length < structures.length) return undefined;
  const all = new Float32Array(numbers);
  meshes.reduce((at, mesh): number => (all.set(mesh, at), at + mesh.length), 0);
  return all;
}

/** Scales, turns about x, y and z in that order, and then moves. */
function placerOf(options: StructureFile): (corner: Point3) => void {
  const { position = [0, 0, 0], rotation = [0, 0, 0], scale = 1 } = options;
  const [cosRoll = 1, cosPitch = 1, cosYaw = 1] = rotation.map(Math.cos);
  const [sinRoll = 0, sinPitch = 0, sinYaw = 0] = rotation.map(Math.sin);
  return (corner): void => {
    const left = corner.y * cosRoll - corner.z * sinRoll;
    const up = corner.y * sinRoll + corner.z * cosRoll;
    const forward = corner.x * cosPitch + up * sinPitch;
    corner.z = position[2] + scale * (up * cosPitch - corner.x * sinPitch);
    corner.x = position[0] + scale * (forward * cosYaw - left * sinYaw);
    corner.y = position[1] + scale * (forward * sinYaw + left * cosYaw);
  };
}

/** A model that was drawn with y upwards lies on its side, with half of it under the ground. */
function checkUpright(mesh: Float32Array, file: string, key: Place, findings: Findings): void {
  let [bottom, top] = [Infinity, -Infinity];
  for (let at = 2; at < mesh.length; at += 3) {
    bottom = Math.min(bottom, mesh[at] ?? 0);
    top = Math.max(top, mesh[at] ?? 0);
  }
  if (-bottom <= Math.max(top / 2, 0)) return;
  findings.warning(key, {
    code: "sunken-structure",
    message: `Much of ${file} is under the ground: it reaches from z = ${round(bottom, 1)} m to ${round(top, 1)} m.`,
    remedy: "If it was drawn with y upwards, add rotation: [90deg, 0, 0]. Or raise it with position.",
  });
}
