import { horizontalDistance, norm } from "../basics/vectors.ts";
import { ProgressCheck } from "../services/control/progress.ts";
import type { Body } from "../tree/definitions.ts";
import { failure, success, type Result } from "../tree/results.ts";
import { HOME_RADIUS } from "../vehicle/air.ts";
import type { Ticket } from "../vehicle/tickets.ts";
import type { Vehicle, VehicleControls } from "./context.ts";
import { perform } from "./inspection.ts";
import { ask } from "./requests.ts";
import { positionOf, type Waypoint } from "./waypoint.ts";

/** Slower than this, in m/s, a drone has stopped. In gusts it may never be, so it is waited for only so long. */
const STILL_SPEED = 0.1;
const SETTLING_SECONDS = 5;

/** Waits for the helm to bring a drone to rest. */
export function* settle(vehicle: Vehicle, now: () => number): Generator<undefined, void, undefined> {
  const deadline = now() + SETTLING_SECONDS;
  for (; vehicle.velocity && now() < deadline; yield)
    if (norm(vehicle.velocity.x, vehicle.velocity.y) < STILL_SPEED) return;
}

/** A drone on the ground is home already, or stays where it is: it never takes off unasked. */
export function returnOnGround({ position, home }: Vehicle): Result {
  return position && horizontalDistance(position, home) <= HOME_RADIUS
    ? success()
    : failure("not-airborne", "ReturnHome needs the vehicle to be in the air, and it has landed elsewhere.");
}

/** The same for a landing at a place. */
export function landOnGround(place: Waypoint, vehicle: Vehicle): Result {
  const point = positionOf(place, vehicle);
  return point && vehicle.position && horizontalDistance(vehicle.position, point) <= HOME_RADIUS
    ? success()
    : failure("not-airborne", "Land needs the vehicle to be in the air, and it has landed elsewhere.");
}

/** A straight line might go through the structure, or another drone. */
export function returnByMap(context: VehicleControls): Body {
  const { x, y, z } = context.vehicle.home;
  return perform("ReturnHome", context, (inspector, controls) => inspector.hoverOver(controls, { x, y, z }));
}

/** Lets the autopilot climb until it is nearly there, or is interrupted. */
export function* leaveGround(
  z: number,
  { vehicle, request, now }: VehicleControls & { now: () => number },
): Body {
  let climb: Ticket | undefined;
  const answer = yield* ask(() => (climb = request({ kind: "takeoff", z })), "takeoff-refused", "take off");
  const { progressRadius, progressTime, verticalTolerance = 0 } = vehicle.profile.navigation;
  const progress = new ProgressCheck(progressRadius, progressTime);
  for (let highest = 0; climb?.status === "accepted"; yield) {
    highest = Math.max(highest, vehicle.altitude ?? vehicle.position?.z ?? 0);
    progress.update({ x: 0, y: 0, z: highest }, now());
    if (progress.isStalled(now()) || (vehicle.airborne && highest >= z - verticalTolerance)) break;
  }
  climb?.cancel();
  return answer === "success" && !vehicle.airborne
    ? failure("no-progress", "The vehicle did not leave the ground.")
    : answer;
}
