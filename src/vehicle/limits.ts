import { Area } from "../basics/area.ts";
import type { Polygon } from "../basics/polygon.ts";
import type { Angle, Duration, Fraction, Length } from "../basics/units.ts";
import { LOWEST_FLIGHT, type Air } from "./air.ts";

/** The limits that are single figures. */
export interface Bounds {
  /**
   * The greatest depth. It cannot exceed the vehicle's rating.
   * @minimum 0
   */
  maxDepth: Length;
  /**
   * The least height above the seafloor.
   * @minimum 0
   */
  minAltitude: Length;
  /**
   * For a vehicle that flies: the greatest height above the ground.
   * @minimum 1
   */
  maxAltitude?: Length;
  /**
   * The steepest pitch, nose up or down.
   * @exclusiveMinimum 0
   * @maximum 1.5
   */
  maxPitch: Angle;
  /**
   * The greatest roll, to either side.
   * @exclusiveMinimum 0
   * @maximum 1.5
   */
  maxRoll: Angle;
  /**
   * The longest unbroken time deeper than 0.5 m.
   * @exclusiveMinimum 0
   */
  maxDiveTime: Duration;
  /**
   * The longest mission. Past it the run ends as `timeout`.
   * @exclusiveMinimum 0
   * @maximum 604800
   */
  maxDuration: Duration;
  /** The charge to be left on getting home. */
  batteryReserve: Fraction;
}

/** What no tree may exceed. */
export interface Limits extends Bounds {
  /** The corners, as [x, y], of the area to stay inside. */
  fence?: Corners;
  /**
   * More areas to stay inside, each as a list of corners. The vehicle must be in all of them at once.
   * @maxItems 20
   */
  keepIn?: Corners[];
  /**
   * Areas to stay out of, each as a list of corners.
   * @maxItems 20
   */
  keepOut?: Corners[];
}

/** For a vehicle that never dives: these bound nothing. */
export const NO_WATER_LIMITS = { maxDepth: Infinity, minAltitude: -Infinity, maxDiveTime: Infinity } as const;

/**
 * @minItems 3
 * @maxItems 200
 */
export type Corners = [Length, Length][];

/**
 * What to do when something goes wrong: continue, hold, return, surface, land, abort, or the name of a subtree.
 */
export interface Failsafes {
  /** Water in the hull. */
  leak?: string;
  /** Only enough charge is left to get home with the reserve. */
  lowBattery: string;
  /** The charge is down to 5%. */
  criticalBattery: string;
  /** The autopilot has been silent for 3 s. The response follows once it is heard again. */
  linkLost: string;
  /** A ground station or console, once heard, has been silent for 5 s. */
  operatorLost: string;
  /** No position estimate has come for 1 s. */
  poseStale: string;
  /** No position estimate has come for 30 s. */
  poseLost: string;
  /** A range sensor that was working has given nothing for 2 s. */
  rangeStale?: string;
  /** It has given nothing for 30 s. */
  rangeLost?: string;
  /** The vehicle is outside the fence, or inside a keep-out area. */
  fence: string;
  /** The vehicle is deeper than maxDepth. */
  maxDepth?: string;
  /** The vehicle is nearer the seafloor than minAltitude. */
  minAltitude?: string;
  /** The vehicle is higher than maxAltitude. */
  maxAltitude?: string;
  /** The vehicle is pitched past maxPitch. */
  maxPitch: string;
  /** The vehicle is rolled past maxRoll. */
  maxRoll: string;
  /** The dive has lasted longer than maxDiveTime. */
  maxDiveTime?: string;
}

export type FailsafeName = keyof Failsafes;

export const STANDARD_RESPONSES = ["continue", "hold", "return", "surface", "land", "abort"] as const;
export type StandardResponse = (typeof STANDARD_RESPONSES)[number];

/** A vehicle this shallow is at the surface, and its dive has ended. */
export const SURFACE_DEPTH = 0.5;

/** Deeper than this, in metres, a GPS antenna hears nothing. */
export const GPS_DEPTH = 0.3;

/** How far past a limit of depth, altitude or fence counts as breaking it: more than noise and overshoot. */
export const LIMIT_TOLERANCE = 0.25;

/** The same for pitch and roll, in radians. */
export const ATTITUDE_TOLERANCE = 0.05;

/** The height at which a drone flies home from `z`. It stays a metre under the ceiling unless it is there already. */
export function returnHeight(
  air: Air,
  { maxAltitude = Infinity }: Limits,
  z: number,
  returnAltitude = air.returnAltitude,
): number {
  return Math.max(Math.min(z, maxAltitude), Math.min(returnAltitude, maxAltitude - 1), LOWEST_FLIGHT);
}

export function polygonOf(corners: Corners): Polygon {
  return corners.map(([x, y]) => ({ x, y }));
}

const AREAS = new WeakMap<Limits, Area>();

/** Undefined if the vehicle may go anywhere. */
export function areaOf(limits: Limits): Area | undefined {
  const { fence, keepIn = [], keepOut = [] } = limits;
  if (!fence && keepIn.length + keepOut.length === 0) return undefined;
  if (!AREAS.has(limits))
    AREAS.set(limits, new Area(fence && polygonOf(fence), keepOut.map(polygonOf), keepIn.map(polygonOf)));
  return AREAS.get(limits);
}
