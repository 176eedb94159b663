import { distance, horizontalDistance, type Pose } from "../basics/vectors.ts";
import { leaveGround } from "../leaf/air.ts";
import type { VehicleControls } from "../leaf/context.ts";
import { defineAction } from "../leaf/define.ts";
import { FACTS } from "../leaf/facts.ts";
import { navigate } from "../leaf/ground.ts";
import { ask } from "../leaf/requests.ts";
import { arrive, locate, noPosition, planCorners } from "../leaf/travel.ts";
import { TRAVEL_AXES } from "../services/control/axes.ts";
import type { Target } from "../services/control/helm.ts";
import type { Body, NodeContext, NodeDefinition } from "../tree/definitions.ts";
import { success } from "../tree/results.ts";
import { can } from "../vehicle/capabilities.ts";
import { returnHeight } from "../vehicle/limits.ts";
import type { Profile } from "../vehicle/profile.ts";
import type { Stand } from "./interlude.ts";
import type { Rig } from "./rig.ts";

/** A drone first climbs this far, in metres. Beside a structure it climbs no further by itself. */
const HOP = 2;
/** From further than this, in metres, a drone comes back at the height at which it would fly home, and a torpedo comes back at all. */
const FAR = 20;

type Context = VehicleControls & Pick<NodeContext, "now">;

/** The action that puts a vehicle as it stood. `wasDriving`: a leaf of the mission holds its horizontal axis. */
export function wayBack(stand: Stand, rig: Rig, wasDriving: boolean): NodeDefinition {
  return defineAction({
    name: "Resume",
    description:
      "Takes off again if need be, goes back to where the mission broke off, and sets the payloads.",
    *run(_, context): Body {
      const travelled =
        rig.meansToDrive && rig.report?.armed ? yield* travel(stand, wasDriving, context) : success();
      if (travelled !== success()) return travelled;
      for (const command of rig.payloadSettings) {
        const result = yield* ask(() => rig.send(command), "resume-failed", `set the ${command.kind} again`);
        if (result !== success()) return result;
      }
      return success();
    },
  });
}

function* travel({ place, wasFlying }: Stand, wasDriving: boolean, context: Context): Body {
  const { vehicle, costmap, inspection } = context;
  const { air, navigation }: Profile = vehicle.profile;
  if (air && !wasFlying) return success();
  if (air && !vehicle.airborne) {
    const result = yield* leaveGround(HOP, context);
    if (!FACTS.airborne.holds(vehicle)) return result;
  }
  const here = yield* locate(context);
  if (!here) return noPosition("Resume");
  const goal = place && { ...place, z: air ? Math.max(place.z, Math.min(HOP, here.z)) : place.z };
  if (!goal || distance(here, goal) <= 2 * navigation.tolerance) return success();
  // These plan their own way from wherever they are.
  if (inspection || (costmap && wasDriving)) return success();
  if (costmap) return yield* navigate(goal, {}, context);
  if (can(vehicle.profile, "hover")) return yield* travelBack(goal, here, context);
  // A torpedo that takes goals is sent its goal again, depth and all.
  if (vehicle.steersItself) return success();
  if (horizontalDistance(here, goal) > FAR) return yield* travelBack(goal, here, context);
  // It cannot stop, so it would only circle back to a place so near.
  return yield* arrive(context.claim(...TRAVEL_AXES).travelTo({ z: goal.z }));
}

function* travelBack(goal: Readonly<Pose>, here: Readonly<Pose>, { vehicle, claim }: Context): Body {
  const { air }: Profile = vehicle.profile;
  const drive = claim(...TRAVEL_AXES);
  const higher = Math.max(here.z, goal.z);
  const crossing =
    air && horizontalDistance(here, goal) > FAR ? returnHeight(air, vehicle.limits, higher) : higher;
  const corners = (yield* planCorners(here, goal, vehicle)) ?? [goal];
  const legs: Target[] = [{ z: crossing }, ...corners.map(({ x, y }): Target => ({ x, y })), { z: goal.z }];
  for (const leg of legs) {
    const result = yield* arrive(drive.travelTo(leg));
    if (result !== success()) return result;
  }
  return success();
}
