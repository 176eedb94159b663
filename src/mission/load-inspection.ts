import type { Box } from "../basics/box.ts";
import type { Findings } from "../basics/diagnostics.ts";
import type { Place } from "../basics/source.ts";
import { DEFAULT_RESOLUTION } from "../services/inspection/settings.ts";
import type { BoxSettings, InspectionOrders, InspectionSettings } from "../services/inspection/settings.ts";
import type { Locate } from "./check-settings.ts";
import { readNamed } from "./documents.ts";
import { checkScale } from "./meshes/check-scale.ts";
import { readMesh } from "./meshes/read-mesh.ts";

const DEFAULTS = { resolution: DEFAULT_RESOLUTION, speed: 4 };

/** Undefined if the mission has no inspection, or it is at fault. */
export function loadInspection(
  written: InspectionSettings | undefined,
  locate: Locate,
  findings: Findings,
): InspectionOrders | undefined {
  if (!written) return undefined;
  const { resolution = DEFAULTS.resolution, speed = DEFAULTS.speed, duration, margin } = written;
  const { mesh } = written;
  const structure =
    mesh === undefined
      ? undefined
      : findings.attempt(() => readNamed(mesh, locate("inspection", "mesh"), readMesh));
  if (mesh !== undefined && structure)
    checkScale(structure, mesh, "If so, export it in metres.", locate("inspection", "mesh"), findings);
  const boxes = written.boxes?.map((box, index) =>
    boxOf(box, locate("inspection", "boxes", String(index)), findings),
  );
  if (boxes) return { boxes, resolution, duration, margin, speed, structure };
  if (structure) return { boxes: [boxAbout(structure)], resolution, duration, margin, speed, structure };
  if (mesh !== undefined) return undefined;
  findings.error(locate("inspection"), {
    code: "missing-key",
    message: 'The inspection needs the key "boxes" or "mesh", to say where the structure is.',
    remedy: "Add boxes: [{ centre: [x, y, z], size: [length, width, height] }].",
  });
  return undefined;
}

function boxOf({ centre, size, yaw, rotation }: BoxSettings, place: Place, findings: Findings): Box {
  const [cos, sin] = [Math.cos(yaw ?? 0), Math.sin(yaw ?? 0)];
  if (rotation && (yaw !== undefined || !isRotation(rotation)))
    findings.error(place, {
      code: "bad-shape",
      message:
        yaw === undefined
          ? "This box's rotation also stretches or shears it."
          : "This box has both yaw and rotation.",
      remedy: "Give yaw alone, or a matrix whose rows are of length 1 and at right angles.",
    });
  return {
    centre: { x: centre[0], y: centre[1], z: centre[2] },
    size: { x: size[0], y: size[1], z: size[2] },
    rotation: rotation ?? [cos, -sin, 0, sin, cos, 0, 0, 0, 1],
  };
}

function boxAbout(corners: Float32Array): Box {
  const span = (axis: number): [number, number] => {
    let [low, high] = [Infinity, -Infinity];
    for (let at = axis; at < corners.length; at += 3) {
      low = Math.min(low, corners[at] ?? 0);
      high = Math.max(high, corners[at] ?? 0);
    }
    return [(low + high) / 2, high - low];
  };
  const [[x, length], [y, width], [z, height]] = [span(0), span(1), span(2)];
  return {
    centre: { x, y, z },
    size: { x: length, y: width, z: height },
    rotation: [1, 0, 0, 0, 1, 0, 0, 0, 1],
  };
}

function isRotation(matrix: readonly number[]): boolean {
  const rows = [0, 3, 6];
  const dot = (a: number, b: number): number =>
    [0, 1, 2].reduce((sum, column) => sum + (matrix[a + column] ?? 0) * (matrix[b + column] ?? 0), 0);
  return rows.every((a) => rows.every((b) => Math.abs(dot(a, b) - (a === b ? 1 : 0)) < 0.01));
}
