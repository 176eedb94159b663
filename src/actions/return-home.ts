import { horizontalDistance } from "../basics/vectors.ts";
import { returnByMap, returnOnGround } from "../leaf/air.ts";
import { defineAction } from "../leaf/define.ts";
import { navigate } from "../leaf/ground.ts";
import { arrive, ascend, locate, noPosition, planCorners } from "../leaf/travel.ts";
import { TRAVEL_PORTS } from "../leaf/waypoint.ts";
import { TRAVEL_AXES } from "../services/control/axes.ts";
import type { Body } from "../tree/definitions.ts";
import { input } from "../tree/ports.ts";
import { success } from "../tree/results.ts";
import { HOME_RADIUS } from "../vehicle/air.ts";
import { can } from "../vehicle/capabilities.ts";
import { returnHeight } from "../vehicle/limits.ts";
import type { Profile } from "../vehicle/profile.ts";
import { nearestRefuge } from "../vehicle/rally.ts";

export const returnHome = defineAction({
  name: "ReturnHome",
  description:
    "Goes back to the start at the present depth, around the fence and keep-out areas, and surfaces there. A ground vehicle plans its way, as NavigateTo does. A drone first climbs to its returnAltitude, or follows the map of an inspection, and ends hovering over the start.",
  ports: {
    speed: TRAVEL_PORTS.speed,
    rally: input.boolean({
      default: false,
      description:
        "True goes to the nearest of the start and the mission's rallyPoints, as the return failsafe does.",
    }),
  },
  requires: ["auv-mode"],
  ensures: { surfaced: true },
  drives: TRAVEL_AXES,
  route: ({ speed, rally }) => [{ home: true, rally, routed: true, speed }, { depth: 0 }],
  *run({ speed, rally }, context): Body {
    const { vehicle, claim, costmap } = context;
    const { profile, limits } = vehicle;
    const rallyPoints = rally ? vehicle.rallyPoints : undefined;
    if (costmap) {
      const from = (rallyPoints && (yield* locate(context))) ?? vehicle.home;
      return yield* navigate(nearestRefuge(from, vehicle.home, rallyPoints), { speed }, context);
    }
    const { air }: Profile = profile;
    if (air && !vehicle.airborne) return returnOnGround(vehicle);
    if (context.inspection) return yield* returnByMap(context);
    const drive = claim(...TRAVEL_AXES);
    const position = yield* locate(context);
    if (!position) return noPosition("ReturnHome");
    const home = nearestRefuge(position, vehicle.home, rallyPoints);
    if (air && horizontalDistance(position, home) > HOME_RADIUS) {
      const climb = yield* arrive(
        drive.travelTo({ z: returnHeight(air, limits, position.z, home.altitude) }),
      );
      if (climb !== "success") return climb;
    }
    // With no way round, it goes as far towards home as the limits let it.
    const corners = (yield* planCorners(vehicle.position ?? position, home, vehicle)) ?? [home];
    for (const { x, y } of corners) {
      const result = yield* arrive(drive.travelTo({ x, y, speed }));
      if (result !== "success") return result;
    }
    return can(profile, "depth-control") ? yield* ascend(drive) : success();
  },
});
