import type { Duration, Fraction, Length } from "../basics/units.ts";
import type { Point3, Pose } from "../basics/vectors.ts";

/** The name of the ground station, as a unit of the fleet. */
export const GROUND_STATION = "gcs";

/** A unit of the fleet, as every unit knows it from the start. */
export interface Unit {
  readonly name: string;
  readonly start: Readonly<Point3>;
  /** Of the sphere that holds it. */
  readonly radius: number;
  /** It has a lidar to map a structure with, and a camera on a gimbal to photograph one. */
  readonly explores: boolean;
  readonly inspects: boolean;
}

/** The target of a message that is for every other unit. */
export const EVERY_UNIT = "all";

/** Who takes part in a mission. */
export interface Fleet {
  /** This vehicle's own. */
  readonly name: string;
  /** Every member, in the mission's order, and then the ground station if there is one. */
  readonly units: readonly Unit[];
  /** The members whose trees have a leaf that reads key frames. Explorers make them only for these. */
  readonly keyFrameReaders?: readonly string[];
}

/** A unit's place in a fleet whose members run as separate processes. */
export interface Network {
  readonly self: string;
  /** As `Fleet.units`. */
  readonly names: readonly string[];
  /** What the units' missions must agree on, for their messages to mean the same to each. */
  readonly terms: string;
}

/** How the simulated radio falls short of a perfect one. */
export interface RadioSettings {
  /**
   * The greatest distance at which two units are linked.
   * @exclusiveMinimum 0
   */
  range?: Length;
  /**
   * How long a packet takes over one hop.
   * @minimum 0
   * @maximum 3600
   */
  delay?: Duration;
  /** The chance that a packet misses a target that is linked. */
  loss?: Fraction;
  /**
   * The bits that each unit can send in a second.
   * @minimum 1
   */
  bandwidth?: number;
}

/** The odometry of a unit with which there is a direct link. */
export interface Neighbour {
  readonly name: string;
  readonly time: number;
  readonly pose: Readonly<Pose>;
  readonly velocity: Readonly<Point3>;
  readonly yawRate: number;
}

/** It crosses one link at most. The payload is plain data, which may hold typed arrays, and is never changed. */
export interface RadioMessage {
  readonly from: string;
  readonly topic: string;
  readonly payload: unknown;
}

/** It reaches those of its targets that are linked at that moment, and is lost to the others without notice. */
export interface Transmission {
  readonly to: readonly string[];
  readonly topic: string;
  readonly payload: unknown;
}

/** About how many bytes plain data takes in a binary encoding whose field names both ends know. */
export function bytesOf(data: unknown): number {
  if (typeof data === "string") return 2 + data.length;
  if (typeof data === "number") return 8;
  if (typeof data !== "object" || data === null) return 1;
  if (ArrayBuffer.isView(data)) return 4 + data.byteLength;
  const items: readonly unknown[] = Array.isArray(data) ? data : Object.values(data);
  return items.reduce((sum: number, item): number => sum + bytesOf(item), 2);
}
