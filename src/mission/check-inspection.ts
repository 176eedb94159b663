import { explore } from "../actions/explore.ts";
import { inspect } from "../actions/inspect.ts";
import { regainLink } from "../actions/regain-link.ts";
import type { Findings } from "../basics/diagnostics.ts";
import { round } from "../basics/units.ts";
import type { Setting } from "../leaf/context.ts";
import { LIMIT_ROOM, marginOf, rosterOf } from "../services/inspection/briefing.ts";
import { AMPLE_METRES } from "../services/inspection/map/clearance.ts";
import { CELL_SIZE, cellsOf, MAX_SITE_CELLS } from "../services/inspection/map/site.ts";
import type { InspectionOrders } from "../services/inspection/settings.ts";
import type { LinkedNode } from "../tree/link/program.ts";
import type { Report } from "../tree/paths/unroll.ts";
import { flies } from "../vehicle/media.ts";
import type { Locate } from "./check-settings.ts";

export type InspectionSetting = Setting & { readonly inspection?: InspectionOrders | undefined };

/** Holds an inspection against one member that flies. */
export function checkInspection(
  { inspection, profile, home, fleet, limits }: InspectionSetting,
  locate: Locate,
  findings: Findings,
): void {
  if (!inspection || !flies(profile)) return;
  const starts = rosterOf(profile, home, fleet).units.map(({ start }) => start);
  const { count, nx, ny, nz } = cellsOf(inspection.boxes, starts);
  if (count > MAX_SITE_CELLS)
    findings.error(locate("inspection"), {
      code: "size-limit",
      message: `The boxes and the starts span ${[nx, ny, nz].map((cells) => cells * CELL_SIZE).join(" by ")} m, over the limit of ${MAX_SITE_CELLS} cells of ${CELL_SIZE} m.`,
      remedy: "Split the inspection, or start nearer to the structure. Sizes are in metres.",
    });
  const kept = profile.air.radius + marginOf(inspection, profile);
  if (kept > AMPLE_METRES)
    findings.error(locate("inspection", "margin"), {
      code: "out-of-range",
      message: `The radius of ${profile.name} and the margin come to ${round(kept, 2)} m, and the map knows clearances only up to ${round(AMPLE_METRES, 2)} m.`,
      remedy: "Give a smaller margin, or choose a smaller drone.",
    });
  // Routes run through the centres of cells, and the ground lies at one.
  const needed = Math.ceil(kept / CELL_SIZE) * CELL_SIZE + LIMIT_ROOM;
  if ((limits.maxAltitude ?? Infinity) < needed)
    findings.error(locate("limits", "maxAltitude"), {
      code: "out-of-range",
      message: `This maxAltitude leaves no room to inspect in: routes keep ${round(kept, 2)} m above the ground, and ${LIMIT_ROOM} m under the limit.`,
      remedy: `Raise it to ${needed} m or more.`,
    });
}

export function checkInspectionLeaf(
  { definition, name, written }: LinkedNode,
  setting: InspectionSetting,
  report: Report,
): void {
  const { inspection, profile, home, fleet } = setting;
  if (![explore, inspect, regainLink].some((each) => each === definition) || !flies(profile)) return;
  if (!inspection)
    report(written.place, {
      code: "no-inspection",
      message: `${name} needs to know where the structure is, and the mission has no inspection key.`,
      remedy: "Add inspection: { boxes: [{ centre: [x, y, z], size: [length, width, height] }] }.",
    });
  else if (
    !inspection.structure &&
    !rosterOf(profile, home, fleet).units.some(({ explores }) => explores) &&
    definition !== explore
  )
    report(written.place, {
      code: "no-inspection",
      message: `${name} would have no map: no drone has a lidar, and the inspection has no mesh.`,
      remedy: "Add a quadrotor-explorer to the fleet, or give the structure as inspection.mesh.",
    });
}
