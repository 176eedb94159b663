import { describeTrespass, pathOfObstacle } from "../basics/area.ts";
import type { Problem } from "../basics/diagnostics.ts";
import { swapped, swapRemedy, toMap } from "../basics/geodesy.ts";
import type { GeoPoint } from "../basics/geodesy.ts";
import { describePosition, formatQuantity, metres, round } from "../basics/units.ts";
import { nameOf, refusalOf, UtmFrame, withinZone, zoneRemedy } from "../basics/utm.ts";
import type { UtmZone } from "../basics/utm.ts";
import type { Point2 } from "../basics/vectors.ts";
import { listOf } from "../basics/words.ts";
import { TRAVEL_AXES } from "../services/control/axes.ts";
import type { Axis } from "../services/control/axes.ts";
import { input } from "../tree/ports.ts";
import { ValueError } from "../tree/values.ts";
import { LOWEST_FLIGHT } from "../vehicle/air.ts";
import { areaOf, type Limits } from "../vehicle/limits.ts";
import { flies, swims, type WaterProfile } from "../vehicle/media.ts";
import { rpmForSpeed } from "../vehicle/hydrodynamics.ts";
import type { Capability } from "../vehicle/profile.ts";
import { checkCircle, type Circle } from "./circle.ts";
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

/** In metres. A point this far off was not meant, if it is far nearer with lat and lon swapped. */
const SWAP_DISTANCE = 20_000;
const SWAP_RATIO = 20;

/** What is wrong with a place on the earth, as the end of "asks for". */
function misplacement(waypoint: Waypoint, setting: Setting): Problem | undefined {
  const { origin, utm } = setting;
  const { easting, northing } = waypoint;
  const place = latLonOf(waypoint, utm);
  if (easting !== undefined && !utm)
    return {
      code: "no-zone",
      message: "an easting and a northing, but the mission has no UTM zone",
      remedy: "Add one, such as utm: { zone: 32, band: V }.",
    };
  if (easting !== undefined && northing !== undefined && utm && !place) {
    const remedy = latLonOf({ easting: northing, northing: easting }, utm)
      ? "Easting and northing look swapped."
      : "Check the figures, the zone and the band.";
    return { code: "outside-zone", message: `a point far outside UTM zone ${nameOf(utm)}`, remedy };
  }
  const refusal = place && utm && refusalOf(place, utm);
  if (refusal)
    return { code: "outside-zone", message: `a point that is ${refusal}`, remedy: zoneRemedy(place, utm) };

  const position = positionOf(waypoint, setting);
  if (!position) return undefined;
  const range = ({ x, y }: Point2): number => Math.hypot(x, y);
  const message = `a point ${round(range(position) / 1000, 0)} km from the origin`;
  const other = easting === undefined ? place && swapped(place) : undefined;
  const meant = other && origin && range(toMap(other, origin));
  if (meant !== undefined && range(position) > Math.max(SWAP_DISTANCE, SWAP_RATIO * meant)) {
    const remedy = `Swap them here, or in the origin: the point is then ${formatQuantity(round(meant, 0), "length")} from it.`;
    return { code: "far-from-origin", message: `${message}: latitude and longitude look swapped`, remedy };
  }
  if (!isOffMap(position)) return undefined;
  const remedy =
    easting === undefined
      ? "Check the origin, the signs, and that lat and lon are not swapped."
      : "Check the origin, the zone and the band, and that easting and northing are not swapped.";
  return { code: "far-from-origin", message, remedy };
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

export type AddProblem = (field: string, code: string, asked: string, remedy: string) => void;

function checkHeight(waypoint: Waypoint, profile: WaterProfile, limits: Limits, add: AddProblem): void {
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
}

function checkFlightHeight(
  { altitude, z }: Waypoint,
  { maxAltitude = Infinity }: Limits,
  add: AddProblem,
): void {
  const [field, height] = altitude === undefined ? ["z", z] : ["altitude", altitude];
  if (height === undefined) return;
  const asked = `a height of ${metres(height)}`;
  if (height > maxAltitude) {
    const remedy = `Go no higher than ${metres(maxAltitude)}, or raise limits.maxAltitude.`;
    add(field, "altitude-limit", `${asked}, but maxAltitude is ${metres(maxAltitude)}`, remedy);
  } else if (height < LOWEST_FLIGHT) {
    const remedy = `${height < 0 ? "z points up. " : ""}Fly higher, or use Land to reach the ground.`;
    add(
      field,
      "altitude-limit",
      `${asked}, but a drone flies no lower than ${metres(LOWEST_FLIGHT)}`,
      remedy,
    );
  }
}

/** Every way in which a waypoint asks for more than is allowed, each with the field at fault. */
export function limitProblems(
  owner: string,
  waypoint: Waypoint,
  setting: Setting,
): (Problem & { field: string })[] {
  const { profile, limits } = setting;
  const problems: (Problem & { field: string })[] = [];
  const add: AddProblem = (field, code, asked, remedy): void => {
    problems.push({ field, code, message: `${owner} asks for ${asked}.`, remedy });
  };

  if (swims(profile)) checkHeight(waypoint, profile, limits, add);
  else if (waypoint.rpm !== undefined)
    add("rpm", "unsupported-leaf", `an rpm, but ${profile.name} has no propeller`, "Give a speed instead.");
  if (flies(profile)) checkFlightHeight(waypoint, limits, add);
  const speed = speedOf(waypoint, setting);
  const { forward, leastSpeed } = profile.motion;
  const isTooSlow = speed !== undefined && speed < leastSpeed && movesHorizontally(waypoint);
  if (speed !== undefined && (speed > forward.speed || isTooSlow)) {
    const field = waypoint.rpm === undefined ? "speed" : "rpm";
    const show = (amount: number): string =>
      field === "rpm" && swims(profile)
        ? `${round(rpmForSpeed(profile, amount), 0)} rpm`
        : formatQuantity(amount, "speed");
    const bound = show(isTooSlow ? leastSpeed : forward.speed);
    const asked = `${show(speed)}, but ${profile.name} ${isTooSlow ? "cannot steer below" : "goes at most"} ${bound}`;
    add(field, "speed-limit", asked, `Set ${field} to ${bound} or ${isTooSlow ? "more" : "less"}.`);
  }

  const position = positionOf(waypoint, setting);
  const positionField = waypoint.x !== undefined ? "x" : waypoint.easting === undefined ? "lat" : "easting";
  const area = areaOf(limits);
  const { circle } = waypoint;
  if (circle) checkCircle(circle, position, setting, add);
  const obstacle = position && !circle ? area?.obstacleAt(position) : undefined;
  const misplaced = misplacement(waypoint, setting);
  if (misplaced) {
    add(positionField, misplaced.code, misplaced.message, misplaced.remedy);
  } else if (position && area && obstacle !== undefined) {
    const asked = `${describePosition(position)}, which is ${metres(-area.clearance(position))} ${describeTrespass(obstacle)}`;
    const code = typeof obstacle === "number" ? "inside-keep-out" : "outside-fence";
    const [key] = pathOfObstacle(obstacle);
    add(positionField, code, asked, `Move the waypoint, or change limits.${key}.`);
  }
  return problems;
}
