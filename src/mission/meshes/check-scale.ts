import type { Findings } from "../../basics/diagnostics.ts";
import type { Place } from "../../basics/source.ts";
import { round } from "../../basics/units.ts";

/** No building is this tall, in metres. */
const TALLEST = 1000;

/** Warns of a mesh that was likely drawn in millimetres. */
export function checkScale(
  mesh: Float32Array,
  file: string,
  remedy: string,
  key: Place,
  findings: Findings,
): void {
  let top = -Infinity;
  for (let at = 2; at < mesh.length; at += 3) top = Math.max(top, mesh[at] ?? 0);
  if (top < TALLEST) return;
  findings.warning(key, {
    code: "huge-structure",
    message: `${file} reaches ${round(top, 0)} m above the ground. Was it drawn in millimetres?`,
    remedy,
  });
}
