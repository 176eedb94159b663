import { describeTrespass, pathOfObstacle } from "../basics/area.ts";
import type { Problem } from "../basics/diagnostics.ts";
import { swapped, toMap } from "../basics/geodesy.ts";
import { describePosition, formatQuantity, metres, round } from "../basics/units.ts";
import { nameOf, refusalOf, zoneRemedy } from "../basics/utm.ts";
import type { Point2 } from "../basics/vectors.ts";
import { failure, type Reason } from "../tree/results.ts";
import { LOWEST_FLIGHT } from "../vehicle/air.ts";
import { areaOf, type Limits } from "../vehicle/limits.ts";
import { flies, swims, type WaterProfile } from "../vehicle/media.ts";
import { rpmForSpeed } from "../vehicle/hydrodynamics.ts";
import { checkCircle } from "./circle.ts";
import type { Setting } from "./context.ts";
import {
  depthOf,
  isOffMap,
  latLonOf,
  movesHorizontally,
  positionOf,
  speedOf,
  type Waypoint,
} from "./waypoint.ts";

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

/** The first of those, for a leaf to fail with: a waypoint that was worked out during the run has not been checked. */
export function limitFailure(owner: string, waypoint: Waypoint, setting: Setting): Reason | undefined {
  const [problem] = limitProblems(owner, waypoint, setting);
  return problem && failure(problem.code, problem.message);
}
