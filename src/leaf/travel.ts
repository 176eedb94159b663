import { searchRoute } from "../basics/route.ts";
import type { Point2 } from "../basics/vectors.ts";
import type { Leg } from "../services/control/helm.ts";
import type { Body } from "../tree/definitions.ts";
import { failure, success } from "../tree/results.ts";
import { areaOf } from "../vehicle/limits.ts";
import type { Drive, Vehicle } from "./context.ts";
import { depthOf, limitProblems, positionOf } from "./waypoint.ts";
import type { Waypoint } from "./waypoint.ts";

/** Waits for a leg to end, and ends as it did: `return yield* arrive(leg)`. */
export function* arrive(leg: Leg): Body {
  while (leg.status === "running") yield;
  return leg.failure ?? success();
}

/** Goes to a waypoint, unless it is past a limit: one that was worked out during the run has not been checked. */
export function* visit(owner: string, waypoint: Waypoint, drive: Drive, vehicle: Vehicle): Body {
  const [problem] = limitProblems(owner, waypoint, vehicle);
  if (problem) return failure(problem.code, problem.message);
  const position = positionOf(waypoint, vehicle);
  if (!position && waypoint.lat !== undefined) {
    return failure("no-origin", `${owner} has a latitude and longitude, but the map's origin is not known.`);
  }
  const depth = depthOf(waypoint);
  const { altitude, speed, tolerance } = waypoint;
  const verticalTolerance = Math.min(tolerance ?? Infinity, vehicle.profile.navigation.verticalTolerance);
  const z = depth === undefined ? undefined : -depth;
  return yield* arrive(drive.travelTo({ ...position, z, altitude, speed, tolerance, verticalTolerance }));
}

/** Ends well within the depth that counts as surfaced, so that noise cannot undo it. */
export function ascend(drive: Drive): Body {
  return arrive(drive.travelTo({ z: -0.1, verticalTolerance: 0.2 }));
}

/** The points to pass on the way to `to`, which is the last; undefined if the limits leave no way. */
export function* planCorners(
  from: Point2,
  to: Point2,
  { limits, profile }: Vehicle,
): Generator<undefined, Point2[] | undefined, undefined> {
  const area = areaOf(limits);
  // Wide enough that cutting a corner by the arrival tolerance still clears it.
  return area ? yield* searchRoute(area, from, to, 2 * profile.navigation.tolerance) : [to];
}
