import { SortieError } from "../../basics/diagnostics.ts";
import type { Source } from "../../basics/source.ts";
import type { CostmapSettings } from "../../services/costmap/settings.ts";
import { layerSettingsFor, plannerSettingsFor } from "../../services/navigation/defaults.ts";
import type { SbplPrimitives } from "../../services/planner/flat/sbpl-primitives.ts";
import { DEFAULT_PLANNER_SETTINGS } from "../../services/planner/settings.ts";
import type { PlannerSettings } from "../../services/planner/settings.ts";
import { can } from "../../vehicle/capabilities.ts";
import type { Profile } from "../../vehicle/profile.ts";
import type { GroundMap } from "../maps/read-map.ts";
import { parseSbplPrimitives } from "../maps/read-sbpl-primitives.ts";

/** A map, and the robot that is to cross it. */
export interface Setup {
  readonly map: GroundMap;
  readonly settings: PlannerSettings;
  /** How an occupancy map becomes costs. */
  readonly costmap?: CostmapSettings | undefined;
  /** In place of the spline primitives. */
  readonly primitives?: { readonly set: SbplPrimitives; readonly source: Source } | undefined;
}

/** Undefined for a cloud, which has no cells of its own. */
export function resolutionOf(map: GroundMap): number | undefined {
  return map.kind === "cloud" ? undefined : (map.kind === "sbpl" ? map.sbpl : map.grid).resolution;
}

/** What holds where the user sets nothing. Several of a vehicle's settings follow from `cellSize`, if that is given. */
export function baseSettings(
  profile: Profile | undefined,
  resolution: number | undefined,
  cellSize: unknown,
): PlannerSettings {
  if (!profile) return DEFAULT_PLANNER_SETTINGS;
  if (!can(profile, "drive"))
    throw new SortieError(
      "bad-option",
      `The planner is for ground vehicles, and ${profile.name} does not drive.`,
      "Use rover, or a vehicle file that extends it.",
    );
  const cell = typeof cellSize === "number" && cellSize > 0 && cellSize < Infinity ? cellSize : undefined;
  return plannerSettingsFor(profile, resolution === undefined ? "cloud" : "grid", resolution, cell);
}

/** The map's own obstacles, and a cost that falls off around them. */
export function staticCostmap(
  map: GroundMap,
  settings: PlannerSettings,
  profile: Profile | undefined,
): CostmapSettings | undefined {
  if (map.kind !== "occupancy") return undefined;
  const [x, y] = [settings.robotSizeX / 2, settings.robotSizeY / 2];
  return {
    trackUnknownSpace: true,
    footprint: [
      [x, y],
      [-x, y],
      [-x, -y],
      [x, -y],
    ],
    footprintPadding: 0,
    layers: [
      { type: "static", trinaryCostmap: map.grid.mode === "trinary" },
      profile ? layerSettingsFor(profile, "inflation") : { type: "inflation" },
    ],
  };
}

/** Throws ReadError if the primitives have a mistake, or do not fit the map. */
export function primitivesFor(map: GroundMap, source: Source): Setup["primitives"] {
  if (map.kind === "cloud")
    throw new SortieError(
      "bad-option",
      "Primitives from a file are for flat maps, and this map is a point cloud.",
      "Leave them out; the planner's settings shape the motions on a cloud.",
    );
  const grid = map.kind === "sbpl" ? map.sbpl : { resolution: map.grid.resolution };
  return { set: parseSbplPrimitives(source, grid), source };
}
