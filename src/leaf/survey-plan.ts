import type { Problem } from "../basics/diagnostics.ts";
import { bendsOf, crossesItself } from "../basics/polygon.ts";
import type { Polygon } from "../basics/polygon.ts";
import { longestWay, sweepLines, widthAcross } from "../basics/sweep.ts";
import type { Line } from "../basics/sweep.ts";

export const MAX_SURVEY_ROWS = 2000;
export const MAX_SURVEY_CORNERS = 200;

/** How closely a survey's lines lie, and which way. */
export interface Pattern {
  readonly spacing?: number;
  readonly swath?: number;
  readonly overlap?: number;
  readonly direction?: number;
}

/** The lines that cover a polygon, or why there are none. */
export function planSurvey(polygon: Polygon, pattern: Pattern): Line[] | Problem {
  const { swath = 0, overlap = 0, spacing = swath * (1 - overlap) } = pattern;
  if (polygon.length > MAX_SURVEY_CORNERS) {
    const message = `The survey's polygon has ${polygon.length} corners, and the limit is ${MAX_SURVEY_CORNERS}.`;
    return { code: "size-limit", message, remedy: "Simplify it, or survey it in parts." };
  }
  if (bendsOf(polygon).length < 3 || crossesItself(polygon)) {
    const message = "The survey's polygon needs three corners or more, and edges that do not cross.";
    return { code: "wrong-arguments", message, remedy: "List its corners in order round the edge." };
  }
  const direction = pattern.direction ?? longestWay(polygon);
  const rows = Math.ceil(widthAcross(polygon, direction) / spacing);
  if (rows <= MAX_SURVEY_ROWS) return sweepLines(polygon, spacing, direction);
  const message = `The survey would take ${rows} lines, and the limit is ${MAX_SURVEY_ROWS}.`;
  return { code: "size-limit", message, remedy: "Widen the spacing, or survey it in parts." };
}
