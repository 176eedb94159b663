import { searchRoute } from "../basics/route.ts";
import type { Point2, Pose } from "../basics/vectors.ts";
import type { Leg } from "../services/control/helm.ts";
import type { Body, NodeContext } from "../tree/definitions.ts";
import { failure, success, type Reason } from "../tree/results.ts";
import { can } from "../vehicle/capabilities.ts";
import { areaOf } from "../vehicle/limits.ts";
import type { Drive, Vehicle } from "./context.ts";
import { limitFailure } from "./waypoint-limits.ts";
import { depthOf, isOnEarth, positionOf, speedOf } from "./waypoint.ts";
import type { Waypoint } from "./waypoint.ts";

/** Waits for a leg to end, and ends as it did: `return yield* arrive(leg)`. */
export function* arrive(leg: Leg): Body {
  while (leg.status === "running") yield;
  return leg.failure ?? success();
}

/** Goes to a waypoint, unless it is past a limit. */
export function* visit(owner: string, waypoint: Waypoint, drive: Drive, vehicle: Vehicle): Body {
  return yield* arrive(setOff(owner, waypoint, drive, vehicle));
}

/** Starts the leg of `visit`, which has already failed if it is refused. With `from`, it keeps to the line from there. */
export function setOff(
  owner: string,
  waypoint: Waypoint,
  drive: Drive,
  vehicle: Vehicle,
  from?: Point2,
): Leg {
  const refusal = limitFailure(owner, waypoint, vehicle);
  if (refusal) return refused(refusal);
  if (waypoint.depth !== undefined && !can(vehicle.profile, "depth-control"))
    return refused(
      failure("unsupported-leaf", `${owner} asks for a depth, but ${vehicle.profile.name} cannot dive.`),
    );
  const position = positionOf(waypoint, vehicle);
  if (!position && isOnEarth(waypoint)) return refused(noOrigin(owner));
  const depth = depthOf(waypoint);
  const { altitude, tolerance, heading } = waypoint;
  const speed = speedOf(waypoint, vehicle);
  const verticalTolerance = Math.min(
    tolerance ?? Infinity,
    vehicle.profile.navigation.verticalTolerance ?? Infinity,
  );
  const z = depth === undefined ? undefined : -depth;
  return drive.travelTo({ ...position, z, altitude, speed, tolerance, verticalTolerance, heading, from });
}

export function noOrigin(owner: string): Reason {
  return failure("no-origin", `${owner} has a place on the earth, but the map's origin is not known.`);
}

export function noPosition(owner: string): Reason {
  return failure("no-position", `${owner} cannot find the way without a position.`);
}

/** A gap in the estimate gets the same patience here as it does on a leg. */
export function* locate({
  vehicle,
  now,
}: { readonly vehicle: Vehicle } & Pick<NodeContext, "now">): Generator<
  undefined,
  Readonly<Pose> | undefined,
  undefined
> {
  const deadline = now() + vehicle.profile.navigation.progressTime;
  while (!vehicle.position && now() < deadline) yield;
  return vehicle.position;
}

function refused(reason: Reason): Leg {
  return { status: "failed", failure: reason, eta: undefined };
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
  clearance = 0,
): Generator<undefined, Point2[] | undefined, undefined> {
  const area = areaOf(limits);
  // Wide enough that cutting a corner by the arrival tolerance still clears it, with room to turn.
  const least = 2 * profile.navigation.tolerance + profile.motion.turningRadius;
  return area ? yield* searchRoute(area, from, to, Math.max(least, clearance)) : [to];
}
