import { describeTrespass } from "../basics/area.ts";
import type { Problem } from "../basics/diagnostics.ts";
import { toMap } from "../basics/geodesy.ts";
import { formatQuantity, round } from "../basics/units.ts";
import type { Point2 } from "../basics/vectors.ts";
import { listOf } from "../basics/words.ts";
import type { Axis } from "../services/control/axes.ts";
import { input } from "../tree/ports.ts";
import { areaOf } from "../vehicle/limits.ts";
import { rpmForSpeed } from "../vehicle/hydrodynamics.ts";
import type { Capability } from "../vehicle/profile.ts";
import type { Setting } from "./context.ts";

/** A place as a tree names it. What is left out stays as it is. */
export interface Waypoint {
  readonly x?: number;
  readonly y?: number;
  readonly lat?: number;
  readonly lon?: number;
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
  /** The way there is planned around the limits, rather than straight. */
  readonly routed?: boolean;
}

const optional = true;

/** Further than any vehicle goes, and near enough for the map to stay flat and its numbers exact. */
export const MAP_RADIUS = 1_000_000;
const onMap = { optional, min: -MAP_RADIUS, max: MAP_RADIUS } as const;

export const MAP_PORTS = {
  x: input.length({ ...onMap, description: "East of the origin." }),
  y: input.length({ ...onMap, description: "North of the origin." }),
};

export const GEO_PORTS = {
  lat: input.angle({
    optional,
    unit: "deg",
    min: -90,
    max: 90,
    description: "Latitude, instead of x and y.",
  }),
  lon: input.angle({ optional, unit: "deg", min: -180, max: 180, description: "Longitude." }),
};

export const HEIGHT_PORTS = {
  depth: input.length({ optional, min: 0, description: "Below the surface." }),
  altitude: input.length({ optional, min: 0, description: "Above the seafloor, held on the way." }),
  z: input.length({ optional, description: "Up from the surface, so negative under water." }),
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

export function axesFor(given: Given): Axis[] {
  return heightsGiven(given).length > 0 ? ["horizontal", "heading", "vertical"] : ["horizontal", "heading"];
}

export function needsFor(given: Given): Capability[] {
  return given.has("altitude") ? ["altimeter"] : given.has("depth") ? ["depth-control"] : [];
}

/** The names of the fields that a waypoint has. */
export function fieldsOf(waypoint: Waypoint): Set<string> {
  return new Set(Object.entries(waypoint).flatMap(([name, value]) => (value === undefined ? [] : [name])));
}

export function validatePosition(owner: string, given: Given): Problem | undefined {
  const named = ["x", "y", "lat", "lon"].filter((name): boolean => given.has(name));
  if (named.join() === "x,y" || named.join() === "lat,lon") return undefined;
  const message = `${owner} needs x and y, or lat and lon, but has ${listOf(named, "and") || "neither"}.`;
  return {
    code: named.length < 2 ? "missing-argument" : "wrong-arguments",
    message,
    remedy: "Give exactly one of the two pairs.",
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
  return rpm === undefined ? speed : rpm / rpmForSpeed(profile, 1);
}

/** Undefined if the waypoint has no horizontal position, or has lat and lon and the origin is not known. */
export function positionOf(waypoint: Waypoint, { origin, home }: Setting): Point2 | undefined {
  const { x, y, lat, lon } = waypoint;
  if (waypoint.home) return home;
  if (x !== undefined && y !== undefined) return { x, y };
  return lat !== undefined && lon !== undefined && origin ? toMap({ lat, lon }, origin) : undefined;
}

export function movesHorizontally({ x, lat, home }: Waypoint): boolean {
  return x !== undefined || lat !== undefined || home === true;
}

export function isOffMap({ x, y }: Point2): boolean {
  return Math.hypot(x, y) > MAP_RADIUS * Math.SQRT2;
}

export function depthOf({ depth, z }: Waypoint): number | undefined {
  return depth ?? (z === undefined ? undefined : -z);
}

export function describePosition({ x, y }: Point2): string {
  return `(${round(x, 1)}, ${round(y, 1)})`;
}

/** Every way in which a waypoint asks for more than is allowed, each with the field at fault. */
export function limitProblems(
  owner: string,
  waypoint: Waypoint,
  setting: Setting,
): (Problem & { field: string })[] {
  const { profile, limits } = setting;
  const problems: (Problem & { field: string })[] = [];
  const add = (field: string, code: string, asked: string, remedy: string): void => {
    problems.push({ field, code, message: `${owner} asks for ${asked}.`, remedy });
  };
  const metres = (length: number): string => formatQuantity(length, "length");

  const depth = depthOf(waypoint) ?? 0;
  const depthField = waypoint.depth === undefined ? "z" : "depth";
  if (depth > profile.ratedDepth) {
    const asked = `a depth of ${metres(depth)}, but ${profile.name} is rated to ${metres(profile.ratedDepth)}`;
    add(
      depthField,
      "depth-limit",
      asked,
      `Go no deeper than ${metres(limits.maxDepth)}, or choose a deeper-rated vehicle.`,
    );
  } else if (depth > limits.maxDepth) {
    const asked = `a depth of ${metres(depth)}, but maxDepth is ${metres(limits.maxDepth)}`;
    add(
      depthField,
      "depth-limit",
      asked,
      `Go no deeper than ${metres(limits.maxDepth)}, or raise limits.maxDepth.`,
    );
  } else if (depth < 0) {
    add(
      "z",
      "above-surface",
      `${metres(-depth)} above the surface`,
      `z points up: for a depth of ${metres(-depth)}, write ${depth}.`,
    );
  }
  if (waypoint.altitude !== undefined && waypoint.altitude < limits.minAltitude) {
    const asked = `an altitude of ${metres(waypoint.altitude)}, but minAltitude is ${metres(limits.minAltitude)}`;
    add(
      "altitude",
      "altitude-limit",
      asked,
      `Stay at least ${metres(limits.minAltitude)} up, or lower limits.minAltitude.`,
    );
  }
  const speed = speedOf(waypoint, setting);
  const { forward, leastSpeed } = profile.motion;
  const isTooSlow = speed !== undefined && speed < leastSpeed && movesHorizontally(waypoint);
  if (speed !== undefined && (speed > forward.speed || isTooSlow)) {
    const field = waypoint.rpm === undefined ? "speed" : "rpm";
    const show = (amount: number): string =>
      field === "rpm" ? `${round(rpmForSpeed(profile, amount), 0)} rpm` : formatQuantity(amount, "speed");
    const bound = show(isTooSlow ? leastSpeed : forward.speed);
    const asked = `${show(speed)}, but ${profile.name} ${isTooSlow ? "cannot steer below" : "goes at most"} ${bound}`;
    add(field, "speed-limit", asked, `Set ${field} to ${bound} or ${isTooSlow ? "more" : "less"}.`);
  }

  const position = positionOf(waypoint, setting);
  const positionField = waypoint.x === undefined ? "lat" : "x";
  const area = areaOf(limits);
  const obstacle = position && area?.obstacleAt(position);
  if (position && isOffMap(position)) {
    const asked = `a point ${round(Math.hypot(position.x, position.y) / 1000, 0)} km from the origin`;
    add(
      positionField,
      "far-from-origin",
      asked,
      "Check the origin, the signs, and that lat and lon are not swapped.",
    );
  } else if (position && area && obstacle !== undefined) {
    const asked = `${describePosition(position)}, which is ${metres(-area.clearance(position))} ${describeTrespass(obstacle)}`;
    const [code, key] = obstacle === "fence" ? ["outside-fence", "fence"] : ["inside-keep-out", "keepOut"];
    add(positionField, code, asked, `Move the waypoint, or change limits.${key}.`);
  }
  return problems;
}
