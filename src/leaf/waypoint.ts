import type { Problem } from "../basics/diagnostics.ts";
import { swapRemedy, toMap } from "../basics/geodesy.ts";
import type { GeoPoint } from "../basics/geodesy.ts";
import { UtmFrame, withinZone } from "../basics/utm.ts";
import type { UtmZone } from "../basics/utm.ts";
import type { Point2 } from "../basics/vectors.ts";
import { listOf } from "../basics/words.ts";
import { TRAVEL_AXES } from "../services/control/axes.ts";
import type { Axis } from "../services/control/axes.ts";
import { input } from "../tree/ports.ts";
import { ValueError } from "../tree/values.ts";
import type { Capability } from "../vehicle/capabilities.ts";
import { swims } from "../vehicle/media.ts";
import { rpmForSpeed } from "../vehicle/hydrodynamics.ts";
import type { Circle } from "./circle.ts";
import type { Setting } from "./context.ts";

/** A place as a tree names it. What is left out stays as it is. */
export interface Waypoint {
  readonly x?: number;
  readonly y?: number;
  readonly lat?: number;
  readonly lon?: number;
  readonly easting?: number;
  readonly northing?: number;
  readonly depth?: number;
  readonly altitude?: number;
  readonly z?: number;
  readonly speed?: number;
  readonly rpm?: number;
  readonly tolerance?: number;
  /** The yaw to arrive on. */
  readonly heading?: number;
  /** Where the vehicle started. */
  readonly home?: boolean;
  /** Or else a rally point, if one is nearer. */
  readonly rally?: boolean;
  /** On the ground, wherever it is. */
  readonly landed?: boolean;
  /** The way there is planned around the limits, rather than straight. */
  readonly routed?: boolean;
  /** The vehicle goes round the place, or round where it is, and not to it. */
  readonly circle?: Circle;
}

const optional = true;

/** Further than any vehicle goes, and near enough for the map to stay flat and its numbers exact. */
export const MAP_RADIUS = 1_000_000;
const onMap = { optional, min: -MAP_RADIUS, max: MAP_RADIUS } as const;

export const MAP_PORTS = {
  x: input.length({ ...onMap, description: "East of the origin." }),
  y: input.length({ ...onMap, description: "North of the origin." }),
};

const LATITUDE = input.angle({
  optional,
  unit: "deg",
  min: -90,
  max: 90,
  description: "Latitude, instead of x and y.",
});

export const GEO_PORTS = {
  lat: { ...LATITUDE, read: readLatitude },
  lon: input.angle({ optional, unit: "deg", min: -180, max: 180, description: "Longitude." }),
  easting: input.length({ optional, description: "In the mission's UTM zone, instead of x and y." }),
  northing: input.length({ optional, description: "In the mission's UTM zone." }),
};

function readLatitude(
  ...[value, subject]: Parameters<typeof LATITUDE.read>
): ReturnType<typeof LATITUDE.read> {
  const remedy = swapRemedy(value);
  if (remedy)
    throw new ValueError(
      "out-of-range",
      `${subject} must be from -90 to 90, but is ${Number(value)}.`,
      remedy,
    );
  return LATITUDE.read(value, subject);
}

export const HEIGHT_PORTS = {
  depth: input.length({ optional, min: 0, description: "Below the surface." }),
  altitude: input.length({ optional, min: 0, description: "Above the seafloor or ground, held on the way." }),
  z: input.length({ optional, description: "Up from the surface or the ground, so negative under water." }),
};

export const TRAVEL_PORTS = {
  speed: input.speed({ optional, above: 0, description: "Without it, the vehicle's cruising speed." }),
  tolerance: input.length({
    optional,
    above: 0,
    description: "How near counts as arrived; without it, the vehicle's own figure.",
  }),
};

export const APPROACH_PORTS = {
  rpm: input.number({ optional, above: 0, description: "Instead of speed: the speed that this rpm gives." }),
  heading: input.angle({ optional, description: "To arrive on, within 0.2 rad; anticlockwise from east." }),
};

type Given = Pick<ReadonlySet<string>, "has">;

export function heightsGiven(given: Given): string[] {
  return Object.keys(HEIGHT_PORTS).filter((name): boolean => given.has(name));
}

export function hasPlace(given: Given): boolean {
  return Object.keys({ ...MAP_PORTS, ...GEO_PORTS }).some((name): boolean => given.has(name));
}

export function axesFor(given: Given): readonly Axis[] {
  return heightsGiven(given).length > 0 ? TRAVEL_AXES : ["horizontal", "heading"];
}

export function needsFor(given: Given): Capability[] {
  return given.has("altitude") ? ["altimeter"] : given.has("depth") ? ["depth-control"] : [];
}

/** The names of the fields that a waypoint has. */
export function fieldsOf(waypoint: Waypoint): Set<string> {
  return new Set(Object.entries(waypoint).flatMap(([name, value]) => (value === undefined ? [] : [name])));
}

export function validatePosition(owner: string, given: Given): Problem | undefined {
  const named = ["x", "y", "lat", "lon", "easting", "northing"].filter((name): boolean => given.has(name));
  if (["x,y", "lat,lon", "easting,northing"].includes(named.join())) return undefined;
  const message = `${owner} needs x and y, or lat and lon, or easting and northing, but has ${listOf(named, "and") || "none"}.`;
  return {
    code: named.length < 2 ? "missing-argument" : "wrong-arguments",
    message,
    remedy: "Give exactly one of the pairs.",
  };
}

export function validateHeight(owner: string, given: Given): Problem | undefined {
  const named = heightsGiven(given);
  if (named.length < 2) return undefined;
  const message = `${owner} takes at most one of depth, altitude and z, but has ${listOf(named, "and")}.`;
  return { code: "wrong-arguments", message, remedy: "Keep the one you mean." };
}

export function validatePace(owner: string, given: Given): Problem | undefined {
  if (!given.has("speed") || !given.has("rpm")) return undefined;
  const message = `${owner} takes speed or rpm, but has both.`;
  return { code: "wrong-arguments", message, remedy: "Keep the one you mean." };
}

export function speedOf({ speed, rpm }: Waypoint, { profile }: Setting): number | undefined {
  return rpm === undefined || !swims(profile) ? speed : rpm / rpmForSpeed(profile, 1);
}

/** Undefined if the waypoint has no horizontal position, or has one on the earth and the origin is not known. */
export function positionOf(waypoint: Waypoint, { origin, home, utm }: Setting): Point2 | undefined {
  const { x, y } = waypoint;
  if (waypoint.home) return home;
  if (x !== undefined && y !== undefined) return { x, y };
  const place = origin && latLonOf(waypoint, utm);
  return place && toMap(place, origin);
}

/** Whether the waypoint is given by lat and lon, or by easting and northing. */
export function isOnEarth({ lat, easting }: Waypoint): boolean {
  return lat !== undefined || easting !== undefined;
}

/** Undefined for a waypoint on the map, and for an easting and northing that no zone of the mission's holds. */
export function latLonOf(
  { lat, lon, easting, northing }: Waypoint,
  utm: UtmZone | undefined,
): GeoPoint | undefined {
  if (lat !== undefined && lon !== undefined) return { lat, lon };
  if (easting === undefined || northing === undefined || !utm) return undefined;
  return withinZone(() => new UtmFrame(utm).toLatLon({ x: easting, y: northing }));
}

export function movesHorizontally({ x, lat, easting, home }: Waypoint): boolean {
  return (x ?? lat ?? easting) !== undefined || home === true;
}

export function isOffMap({ x, y }: Point2): boolean {
  return Math.hypot(x, y) > MAP_RADIUS * Math.SQRT2;
}

export function depthOf({ depth, z }: Waypoint): number | undefined {
  return depth ?? (z === undefined ? undefined : -z);
}
