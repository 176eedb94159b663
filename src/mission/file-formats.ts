// These types are the source of schemas/: `npm run generate` writes the schemas from them and their comments.
// @partial makes all keys below optional but those listed; TypeScript's Partial would lose their units.
import type { GeoPoint } from "../basics/geodesy.ts";
import type { Angle, Length } from "../basics/units.ts";
import type { LocalizationSettings } from "../machines/localization-settings.ts";
import type { UtmZone } from "../basics/utm.ts";
import type { CostmapSettings } from "../services/costmap/settings.ts";
import type { PlannerSettings } from "../services/planner/settings.ts";
import type { InspectionSettings } from "../services/inspection/settings.ts";
import type { Failsafes } from "../vehicle/limits.ts";
import type { Profile } from "../vehicle/profile.ts";
import type { WorldFile } from "../vehicle/world.ts";
import type { CampaignBounds, CampaignFile, Scenario } from "./campaign-formats.ts";
import type { WrittenLimits, WrittenRallyPoint } from "./place-formats.ts";

/**
 * The version of the file's format; 1 if it is left out.
 * @asType integer
 */
type Version = number;

/** A mission: a tree, the vehicle that runs it, and what must hold while it does. */
export interface MissionFile {
  /** Tells an editor where this schema is. */
  $schema?: string;
  version?: Version;
  /** Without it, the file's name. */
  name?: string;
  /** A built-in profile, a vehicle file, or the changes to one of them. */
  vehicle?: string | VehicleFile;
  /**
   * A tree file, or the tree's JSON in place.
   * @types string,object,array
   */
  tree?: unknown;
  /**
   * Several vehicles in one world, in place of vehicle, tree and start.
   * @minItems 1
   */
  fleet?: FleetMember[];
  /** Where the ground station stands, as [x, y, z]. On the radio it is the unit gcs. */
  groundStation?: [Length, Length, Length];
  /** Where the map's (0, 0) is. Without it, where the vehicle first arms. */
  origin?: GeoPoint;
  /** The UTM zone of every easting and northing, in the tree, the depth grid and the report. */
  utm?: UtmZone;
  /** Where the vehicle starts, as [x, y, z], or [x, y, z, yaw] if it does not face east; it is also home. */
  start?: [Length, Length, Length, Angle?];
  /**
   * Values that the tree reads as $name. --set overrides them.
   * @types object
   */
  parameters?: object;
  /** Files, in JavaScript or TypeScript, that export your own nodes. They are code, and are run. */
  plugins?: string[];
  /** What a ground vehicle knows beforehand: a map_server YAML file, or a point cloud. */
  map?: string;
  /** Settings over those that follow from the vehicle, or a ROS parameter file. */
  costmap?: string | MissionCostmap;
  /**
   * How ground paths are planned. What is left out follows from the vehicle.
   * @partial []
   */
  planner?: PlannerSettings;
  /** What drones are told of a structure that they are to photograph. */
  inspection?: InspectionSettings;
  world?: WorldFile;
  /**
   * Those that are left out come from the vehicle.
   * @partial []
   */
  limits?: WrittenLimits;
  /**
   * Places that are as safe as home. The return failsafe goes to the nearest of them and home.
   * @maxItems 50
   */
  rallyPoints?: WrittenRallyPoint[];
  /**
   * For each: continue, hold, return, surface, land, abort, or the name of a subtree.
   * @partial []
   */
  failsafes?: Failsafes;
  /** What a pilot's takeover does to the mission. After `pause`, only the operator resumes it. */
  onTakeover?: "abort" | "pause";
  /**
   * What to do when the camera loses the seafloor, and how far to trust dead reckoning.
   * @partial []
   */
  localization?: LocalizationSettings;
  campaign?: CampaignFile;
  expect?: WrittenExpectation;
}

/** One vehicle of a fleet. Its parameters, limits, failsafes and localization are laid over the mission's. */
export interface FleetMember {
  /** Letters, digits, - and _. Its tree reads it as $name. */
  name: string;
  /** A built-in profile, a vehicle file, or the changes to one of them. */
  vehicle: string | VehicleFile;
  /**
   * A tree file, or the tree's JSON in place.
   * @types string,object,array
   */
  tree: unknown;
  /** Where it starts, as [x, y, z], or [x, y, z, yaw] if it does not face east; it is also home. */
  start: [Length, Length, Length, Angle?];
  /** @types object */
  parameters?: object;
  /** In place of the mission's. */
  plugins?: string[];
  /** @partial [] */
  limits?: WrittenLimits;
  /** @partial [] */
  failsafes?: Failsafes;
  /** @partial [] */
  localization?: LocalizationSettings;
}

export interface MissionCostmap extends CostmapSettings {
  /** The names of layers that start switched off. */
  disabled?: string[];
}

/** What a dry-run must show. */
export interface Expectation {
  /** Without it, success. */
  outcome?: "success" | "failure" | "aborted" | "timeout";
  /** The code of the cause, such as leak or no-progress. */
  cause?: string;
}

/** What a dry-run must show, and what a campaign must. */
export interface WrittenExpectation extends Expectation {
  bounds?: CampaignBounds;
  /** By name: the mission's own regression tests. */
  scenarios?: Record<string, Scenario>;
}

/**
 * A vehicle, as its differences from another.
 * @partial ["extends"]
 */
export interface VehicleFile extends Profile {
  $schema?: string;
  version?: Version;
  /** The built-in profile or the vehicle file to start from. */
  extends: string;
}

/**
 * A number of ticks, 50 ms each.
 * @asType integer
 * @minimum 0
 */
type Ticks = number;

/** What the leaves do in `sortie trace`. Its names are the only leaves, and take any arguments. */
export interface TraceScript {
  $schema?: string;
  version?: Version;
  /**
   * Stop after this many; 5000 if it is left out.
   * @maximum 2000000
   */
  ticks?: Ticks;
  /**
   * For lotto and ranges.
   * @asType integer
   */
  seed?: number;
  /**
   * Values that the tree reads as $name.
   * @types object
   */
  parameters?: object;
  /** The nth start of an action takes its nth entry; the last repeats. */
  actions?: Record<string, ScriptedRun[]>;
  /** A condition has each value from that tick on, and is false before the first. */
  conditions?: Record<string, { from: Ticks; value: boolean }[]>;
  expect?: Partial<TraceResult>;
}

interface ScriptedRun {
  /** Started on tick t, it ends on tick t + ticks; 0 if it is left out. */
  ticks?: Ticks;
  /** Success if it is left out. */
  result?: "success" | "failure";
  /** The code of the failure, for catch. */
  code?: string;
  /**
   * What it writes to its ports as it ends.
   * @types object
   */
  outputs?: object;
}

export interface TraceResult {
  outcome: "success" | "failure" | "running";
  /** Every start of an action, in order. */
  starts: string[];
  /** How each start of each action ended. */
  ends: Record<string, ("success" | "failure" | "halted")[]>;
}
