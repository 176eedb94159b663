// These types are the source of schemas/: `npm run generate` writes the schemas from them and their comments.
// @partial makes all keys below optional but those listed; TypeScript's Partial would lose their units.
import type { GeoPoint } from "../basics/geodesy.ts";
import type { Length } from "../basics/units.ts";
import type { Failsafes, Limits } from "../vehicle/limits.ts";
import type { Profile } from "../vehicle/profile.ts";
import type { World } from "../vehicle/world.ts";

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
  tree: unknown;
  /** Where the map's (0, 0) is. Without it, where the vehicle first arms. */
  origin?: GeoPoint;
  /** Where the vehicle starts, as [x, y, z]; it is also home. */
  start?: [Length, Length, Length];
  /**
   * Values that the tree reads as $name. --set overrides them.
   * @types object
   */
  parameters?: object;
  world?: World;
  /**
   * Those that are left out come from the vehicle.
   * @partial []
   */
  limits?: Limits;
  /**
   * For each: continue, hold, return, surface, land, abort, or the name of a subtree.
   * @partial []
   */
  failsafes?: Failsafes;
  expect?: Expectation;
}

/** What a dry-run must show. */
export interface Expectation {
  /** Without it, success. */
  outcome?: "success" | "failure" | "aborted" | "timeout";
  /** The code of the cause, such as leak or no-progress. */
  cause?: string;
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
