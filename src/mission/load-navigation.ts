import { isError, ReadError } from "../basics/diagnostics.ts";
import type { Findings } from "../basics/diagnostics.ts";
import { buildSurfaceMap } from "../basics/surface-map.ts";
import { offerNames, quote } from "../basics/words.ts";
import { checkCostmap } from "../services/costmap/check-settings.ts";
import type { LayerDefinition } from "../services/costmap/layer.ts";
import type { CostmapSettings } from "../services/costmap/settings.ts";
import {
  cellSizeFor,
  costmapSettingsFor,
  layerSettingsFor,
  plannerSettingsFor,
} from "../services/navigation/defaults.ts";
import type { MapKind } from "../services/navigation/defaults.ts";
import { LIMITS_LAYER } from "../services/navigation/limits-layer.ts";
import type { NavigationOrders } from "../services/navigation/orders.ts";
import { checkPlannerSettings } from "../services/planner/settings.ts";
import type { PlannerSettings } from "../services/planner/settings.ts";
import type { Profile } from "../vehicle/profile.ts";
import type { Locate } from "./check-settings.ts";
import { readNamedSource } from "./documents.ts";
import type { MissionFile } from "./file-formats.ts";
import type { NamedMap } from "./load-ground.ts";
import { readRosCostmap } from "./maps/read-ros-costmap.ts";
import type { ImportedCostmap } from "./maps/read-ros-costmap.ts";

const KEYS = ["map", "costmap", "planner"] as const;
type Written = Pick<MissionFile, (typeof KEYS)[number]>;

/** Lays the mission's settings over the profile's. Undefined unless the vehicle drives and all is well. */
export function loadNavigation(
  written: Written,
  map: NamedMap["map"] | undefined,
  profile: Profile,
  layers: readonly LayerDefinition[],
  locate: Locate,
  findings: Findings,
): NavigationOrders | undefined {
  if (!profile.ground) {
    for (const key of KEYS.filter((each): boolean => written[each] !== undefined))
      findings.warning(locate(key), {
        code: "not-kept",
        message: `${profile.name} does not drive, so ${key} has no effect.`,
        remedy: "Remove it, or choose a vehicle such as rover.",
      });
    return undefined;
  }
  return findings.attempt((): NavigationOrders | undefined => {
    const grid = map?.kind === "occupancy" ? map.grid : undefined;
    const cloud = map?.kind === "cloud" ? map.cloud : undefined;
    const kind = grid ? "grid" : cloud ? "cloud" : "none";
    const { settings: costmap, placeOf } = costmapOf(written.costmap, profile, kind, locate, findings);
    const found = checkCostmap(costmap, { map: grid, layers });
    for (const { severity, path, ...problem } of found) findings[severity](placeOf(path), problem);
    if (found.some(isError)) return undefined;
    if (grid && !costmap.layers?.some(({ type, enabled }): boolean => type === "static" && enabled !== false))
      findings.warning(placeOf(["layers"]), {
        code: "layer-setting",
        message: "The costmap has no static layer that is on, so plans will not see the map.",
        remedy: "Put { type: static } first among its layers.",
      });

    const resolution = costmap.rollingWindow ? costmap.resolution : (grid?.resolution ?? costmap.resolution);
    const cellSize = written.planner?.gridResolution ?? (cloud && cellSizeFor(cloud, profile));
    const planner = {
      ...plannerSettingsFor(profile, kind, resolution, cellSize),
      ...written.planner,
    };
    if (!checkPlanner(planner, profile, locate, findings)) return undefined;
    const surface = cloud && buildSurfaceMap(cloud, planner.gridResolution, planner.gapSize);
    if (cloud && !surface)
      throw new ReadError(locate("map"), {
        code: "bad-map",
        message: "This cloud has no point that can be used.",
        remedy: "Check that it is the file you meant.",
      });
    return { grid, surface, costmap, layers, planner };
  });
}

function costmapOf(
  written: MissionFile["costmap"],
  profile: Profile,
  kind: MapKind,
  locate: Locate,
  findings: Findings,
): ImportedCostmap {
  const { disabled = [], ...own } = typeof written === "object" ? written : {};
  const { settings: given, placeOf }: ImportedCostmap =
    typeof written === "string"
      ? readRosCostmap(readNamedSource(written, locate("costmap")), findings)
      : { settings: own, placeOf: (path) => locate("costmap", ...path) };
  const { footprint, layers: standard = [], ...defaults } = costmapSettingsFor(profile, kind);
  // A layer from a ROS file means what it meant there, so it takes nothing from the profile.
  const listed = given.layers?.map((layer) =>
    typeof written === "string" ? layer : { ...layerSettingsFor(profile, layer.type), ...layer },
  );
  const names = (listed ?? standard).map(({ type, name = type }): string => name);
  for (const [index, name] of disabled.entries())
    if (!names.includes(name))
      findings.error(locate("costmap", "disabled", String(index)), {
        code: "bad-layer",
        message: `The costmap has no layer ${quote(name)}.`,
        remedy: offerNames(name, names, "layers"),
      });
  if (names.includes(LIMITS_LAYER))
    findings.error(placeOf(["layers", String(names.indexOf(LIMITS_LAYER))]), {
      code: "bad-layer",
      message: `${quote(LIMITS_LAYER)} is the name of the layer that holds the fence and the keep-out areas.`,
      remedy: "Give this one another name.",
    });
  const settings: CostmapSettings = {
    ...defaults,
    ...(given.robotRadius === undefined && { footprint }),
    ...(given.origin && given.rollingWindow === undefined && { rollingWindow: false }),
    ...given,
    layers: (listed ?? standard).map((layer) =>
      disabled.includes(layer.name ?? layer.type) ? { ...layer, enabled: false } : layer,
    ),
  };
  return { settings, placeOf };
}

/** Returns whether the settings are sound, and ask for no more than the vehicle can do. */
function checkPlanner(
  planner: PlannerSettings,
  profile: Profile,
  locate: Locate,
  findings: Findings,
): boolean {
  const { name, body, motion, ground } = profile;
  const beyond: [keyof PlannerSettings, boolean, string][] = [
    ["robotSizeX", planner.robotSizeX < body.length, `is ${body.length} m long`],
    ["robotSizeY", planner.robotSizeY < body.width, `is ${body.width} m wide`],
    ["robotHeight", planner.robotHeight < body.height, `is ${body.height} m high`],
    [
      "minTurningRadius",
      planner.minTurningRadius < motion.turningRadius,
      `turns no tighter than ${motion.turningRadius} m`,
    ],
    ["generateLateralMotions", planner.generateLateralMotions, "cannot move sideways"],
    [
      "generatePointTurnMotions",
      planner.generatePointTurnMotions && motion.turningRadius > 0,
      "cannot turn on the spot",
    ],
    ["generateBackwardMotions", planner.generateBackwardMotions && !ground?.reverseSpeed, "cannot reverse"],
    ["distToGround", planner.distToGround !== 0, "gives the height of the ground as its z"],
  ];
  const errors = [
    ...checkPlannerSettings(planner),
    ...beyond.flatMap(([field, isBeyond, why]) =>
      isBeyond ? [{ field, message: `${field} cannot be ${String(planner[field])}: ${name} ${why}.` }] : [],
    ),
  ];
  for (const { field, message } of errors)
    findings.error(locate("planner", field), {
      code: "out-of-range",
      message,
      remedy: "Correct it, or leave it out to take the vehicle's own.",
    });
  for (const [field, own] of [
    ["maxStepHeight", ground?.maxStep],
    ["maxSlope", ground?.maxSlope],
  ] as const)
    if (planner[field] > (own ?? Infinity))
      findings.warning(locate("planner", field), {
        code: "out-of-range",
        message: `${field} is more than the ${String(own)} that ${name} can manage, so a plan may lead where it cannot go.`,
        remedy: "Lower it, or change the vehicle's ground settings.",
      });
  return errors.length === 0;
}
