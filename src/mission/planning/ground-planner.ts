import { Findings, isError, SortieError } from "../../basics/diagnostics.ts";
import { buildSurfaceMap } from "../../basics/surface-map.ts";
import { Costmap } from "../../services/costmap/costmap.ts";
import type { CostGrid } from "../../services/costmap/costs.ts";
import { CostmapLattice } from "../../services/planner/flat/costmap-lattice.ts";
import type { PlanJob } from "../../services/planner/job.ts";
import type { PlanPose, Segment } from "../../services/planner/lattice.ts";
import type { PlanRequest, PlanResult } from "../../services/planner/plan.ts";
import { Planner } from "../../services/planner/planner.ts";
import { settingsFromConfig } from "../../services/planner/settings.ts";
import type { PlannerSettings } from "../../services/planner/settings.ts";
import { TerrainLattice } from "../../services/planner/terrain/lattice.ts";
import { TerrainMap } from "../../services/planner/terrain/map.ts";
import { vehicleFromOption } from "../load-vehicle.ts";
import { readMapFile } from "../maps/read-map.ts";
import type { GroundMap } from "../maps/read-map.ts";
import { parseSbplPrimitives } from "../maps/read-sbpl-primitives.ts";
import { readSbplSource } from "../maps/read-sbpl-words.ts";
import { runJob } from "./run-job.ts";
import type { Watch } from "./run-job.ts";
import { baseSettings, primitivesFor, resolutionOf, staticCostmap } from "./setup.ts";
import { siteOf } from "./site.ts";

export interface PlannerOptions {
  /** A built-in vehicle or a vehicle file, from which the settings start. */
  readonly vehicle?: string | undefined;
  readonly settings?: Partial<PlannerSettings> | undefined;
  /** An SBPL `.mprim` file, in place of the spline primitives on a flat map. */
  readonly primitives?: string | undefined;
  /** With a point cloud: its costs weigh on the level that each plan starts on. */
  readonly costmap?: Costmap | undefined;
}

/**
 * Reads a point cloud, a map_server YAML file or an SBPL `.cfg`.
 * Throws SortieError if it cannot; a mistake in the file is then in its `diagnostics`.
 */
export function readMap(file: string): GroundMap {
  return orThrow(() => readMapFile(file));
}

/** Plans paths for one ground robot, on one map. */
export class GroundPlanner {
  readonly settings: Readonly<PlannerSettings>;
  readonly #planner: (start: PlanPose) => Planner;

  /** Each plan on a `Costmap` sees its latest update. Throws SortieError if an option is wrong. */
  constructor(
    map: GroundMap | Costmap,
    { vehicle, settings: own = {}, primitives: file, costmap }: PlannerOptions = {},
  ) {
    const profile =
      vehicle === undefined ? undefined : orThrow((findings) => vehicleFromOption(vehicle, findings));
    const resolution = map instanceof Costmap ? map.grid.resolution : resolutionOf(map);
    const { settings, errors } = settingsFromConfig(
      own,
      baseSettings(profile, resolution, own.gridResolution),
    );
    if (errors.length > 0)
      throw new SortieError("bad-option", errors.map(({ message }) => message).join(" "));
    this.settings = settings;
    if (costmap && (map instanceof Costmap || map.kind !== "cloud"))
      throw new SortieError(
        "bad-option",
        "The costmap option is for a point cloud, and this map is flat.",
        "Give the map to the Costmap, and plan on that.",
      );
    const source = file === undefined ? undefined : orThrow(() => readSbplSource(file));
    if (map instanceof Costmap) {
      const primitives = source && orThrow(() => parseSbplPrimitives(source, map.grid));
      const lattice = new CostmapLattice(map.grid, settings, { primitives });
      this.#planner = (): Planner => new Planner(lattice.on(snapshotOf(map)), settings);
      return;
    }
    const primitives = source && orThrow(() => primitivesFor(map, source));
    if (costmap && map.kind === "cloud") {
      const surface = buildSurfaceMap(map.cloud, settings.gridResolution, settings.gapSize);
      this.#planner = (start): Planner =>
        new Planner(surface && weighedLattice(new TerrainMap(surface, settings), costmap, start), settings);
      return;
    }
    const { planner } = siteOf({ map, settings, primitives, costmap: staticCostmap(map, settings, profile) });
    this.#planner = (): Planner => planner;
  }

  /** Runs a plan to its end, and lets the event loop turn meanwhile. */
  async plan(request: PlanRequest, watch: Watch = {}): Promise<PlanResult> {
    return runJob(this.start(request), watch);
  }

  /** A plan to be advanced in slices. It has done no work yet. */
  start(request: PlanRequest): PlanJob {
    return this.#planner(request.start).start(request);
  }

  /** One motion that takes the robot out of an obstacle, or undefined if it is stuck. */
  escape(pose: PlanPose): Segment | undefined {
    return this.#planner(pose).escape(pose);
  }
}

/** A copy, so that an update cannot change the map under a plan that is half done. */
function snapshotOf({ grid }: Costmap): CostGrid {
  return { ...grid, costs: grid.costs.slice() };
}

function weighedLattice(terrain: TerrainMap, costmap: Costmap, start: PlanPose): TerrainLattice {
  // No cell is weighed now: each node is, in the slice that makes it.
  terrain.applyCosts(snapshotOf(costmap), { i0: 0, j0: 0, i1: 0, j1: 0 }, terrain.addOrigin(start));
  return new TerrainLattice(terrain);
}

function orThrow<T>(read: (findings: Findings) => T | undefined): T {
  const findings = new Findings();
  const result = findings.attempt(() => read(findings));
  const error = findings.list().find(isError);
  if (result !== undefined && !error) return result;
  const message = error ? `${error.file}: ${error.message}` : "The file could not be read.";
  throw new SortieError(error?.code ?? "unreadable-file", message, error?.remedy, findings.list());
}
