import type { Findings } from "../../basics/diagnostics.ts";
import type { PlanPose } from "../../services/planner/lattice.ts";
import { vehicleFromOption } from "../load-vehicle.ts";
import { readMapFile } from "../maps/read-map.ts";
import { readSbplSource } from "../maps/read-sbpl-words.ts";
import { badFlag, epsilonOf, limitsOf } from "./flags.ts";
import type { PlanFlags, PlanLimits } from "./flags.ts";
import { parsePose } from "./parse-pose.ts";
import { applyConfig, readConfig } from "./read-config.ts";
import { baseSettings, primitivesFor, resolutionOf, staticCostmap } from "./setup.ts";
import type { Setup } from "./setup.ts";

/** All that decides a plan. */
export interface Query extends Setup {
  readonly start: PlanPose;
  readonly goal: PlanPose;
  readonly limits: PlanLimits;
}

/** Reads the files that the flags name. If one has a mistake, it is in `findings`, and the result says which kind. */
export function loadQuery(flags: PlanFlags, findings: Findings): Query | "NO_MAP" | "REJECTED" {
  const { map: file, vehicle, config: configFile, primitives: primitivesFile } = flags;
  if (file === undefined) throw badFlag("There is no map.", "Give --map FILE, or --replay FILE.");
  const [start, goal] = (["start", "goal"] as const).map((end): PlanPose | undefined =>
    flags[end] === undefined ? undefined : parsePose(`--${end}`, flags[end]),
  );
  const [limits, epsilon] = [limitsOf(flags), epsilonOf(flags)];
  // The small files come first, so that a slip in one does not wait for a large map.
  const profile = vehicle === undefined ? undefined : vehicleFromOption(vehicle, findings);
  const config = configFile === undefined ? undefined : findings.attempt(() => readConfig(configFile));
  const source =
    primitivesFile === undefined ? undefined : findings.attempt(() => readSbplSource(primitivesFile));
  if (findings.hasErrors) return "REJECTED";
  const map = findings.attempt(() => readMapFile(file));
  if (!map) return "NO_MAP";

  const own = map.kind === "sbpl" ? map.sbpl : undefined;
  const ends = { start: endOf("start", start ?? own?.start), goal: endOf("goal", goal ?? own?.goal) };
  const base = baseSettings(
    profile,
    resolutionOf(map),
    config?.values.gridResolution ?? config?.values.gridSize,
  );
  let settings = config ? applyConfig(config, base, findings) : base;
  if (epsilon !== undefined) {
    const searchUntilFirstSolution = config?.values.searchUntilFirstSolution !== false;
    settings = { ...settings, initialEpsilon: epsilon, searchUntilFirstSolution };
  }
  const primitives = source && findings.attempt(() => primitivesFor(map, source));
  const costmap = staticCostmap(map, settings, profile);
  return (findings.hasErrors as boolean)
    ? "REJECTED"
    : { map, settings, costmap, primitives, ...ends, limits };
}

function endOf(end: string, pose: PlanPose | undefined): PlanPose {
  if (pose) return pose;
  throw badFlag(
    `There is no ${end}, and the map has none of its own.`,
    `Give --${end}=X,Y,YAW or --${end}=X,Y,Z,YAW.`,
  );
}
