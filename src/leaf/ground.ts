import type { Pose } from "../basics/vectors.ts";
import type { Driver } from "../services/navigation/driver.ts";
import { blockedBy, type Navigator } from "../services/navigation/navigator.ts";
import type { Twist } from "../services/navigation/path-follower.ts";
import type { Destination } from "../services/navigation/plan-route.ts";
import type { Move } from "../services/navigation/route.ts";
import { Trip } from "../services/navigation/trip.ts";
import type { TripOptions } from "../services/navigation/trip.ts";
import { navigatorBehind } from "../services/navigation/view.ts";
import type { Body, NodeContext } from "../tree/definitions.ts";
import { NodeFailure, success, type Reason } from "../tree/results.ts";
import type { VehicleControls, VehicleSenses } from "./context.ts";
import { arrive, locate, noPosition, planCorners } from "./travel.ts";

export const DRIVING_AXES = ["horizontal", "heading"] as const;

type Context = VehicleControls & Pick<NodeContext, "now">;

/** Fails the leaf if the vehicle has no costmap. */
export function navigatorOf({ costmap, vehicle }: VehicleSenses): Navigator {
  const navigator = navigatorBehind(costmap);
  if (navigator) return navigator;
  throw new NodeFailure("no-map", `${vehicle.profile.name} does not drive, so it has no costmap.`);
}

/** Goes to a place by a planned path. */
export function* navigate(destination: Destination, options: TripOptions, context: Context): Body {
  if (context.vehicle.steersItself) return yield* navigateByGoals(destination, options, context);
  const navigator = navigatorOf(context);
  const paced = { ...options, speed: options.speed ?? context.speeds().speed };
  return (yield* new Trip(navigator, driverFor(navigator, context), destination, paced).run()) ?? success();
}

/** The vehicle finds its own way round obstacles, but knows nothing of the fence or the keep-out areas. */
function* navigateByGoals(
  { x, y, yaw }: Destination,
  { speed, tolerance }: TripOptions,
  context: Context,
): Body {
  const drive = context.claim(...DRIVING_AXES);
  const here = yield* locate(context);
  if (!here) return noPosition("The vehicle");
  const corners = (yield* planCorners(here, { x, y }, context.vehicle)) ?? [];
  for (const corner of corners.slice(0, -1)) {
    const result = yield* arrive(drive.travelTo({ x: corner.x, y: corner.y, speed }));
    if (result !== success()) return result;
  }
  return yield* arrive(drive.travelTo({ x, y, heading: yaw, speed, tolerance }));
}

/** Makes one move from a standstill, unless something is in its way. */
export function* manoeuvre(from: (pose: Readonly<Pose>) => Move, speed: number, context: Context): Body {
  const navigator = navigatorOf(context);
  return (
    (yield* navigator.manoeuvre(driverFor(navigator, context), (pose) => [from(pose)], speed)) ?? success()
  );
}

/** For a leaf that steers by itself: what a vehicle on the ground could not stop short of, if it went on so. */
export function blockage(
  twist: Twist,
  { costmap, vehicle: { position } }: VehicleSenses,
): Reason | undefined {
  const navigator = navigatorBehind(costmap);
  if (!navigator || !position) return undefined;
  const { guard } = navigator;
  const hazards = navigator.hazardsNear(position, 2 * guard.reach + guard.brakingDistance(twist.speed));
  const obstacle = guard.obstacleTo(twist, twist, position, hazards);
  return obstacle && blockedBy(obstacle);
}

function driverFor(navigator: Navigator, { vehicle, claim, now }: Context): Driver {
  const drive = claim(...DRIVING_AXES);
  return navigator.driverFor({
    position: () => vehicle.position,
    now,
    steer: (speed, yawRate): void => drive.steer(speed, yawRate),
  });
}
