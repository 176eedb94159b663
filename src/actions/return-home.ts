import { horizontalDistance } from "../basics/vectors.ts";
import { returnByMap, returnOnGround } from "../leaf/air.ts";
import { defineAction } from "../leaf/define.ts";
import { navigate } from "../leaf/ground.ts";
import { arrive, ascend, planCorners } from "../leaf/travel.ts";
import { TRAVEL_PORTS } from "../leaf/waypoint.ts";
import { TRAVEL_AXES } from "../services/control/axes.ts";
import type { Body } from "../tree/definitions.ts";
import { failure, success } from "../tree/results.ts";
import { HOME_RADIUS } from "../vehicle/air.ts";
import { returnHeight } from "../vehicle/limits.ts";
import { can, type Profile } from "../vehicle/profile.ts";

export const returnHome = defineAction({
  name: "ReturnHome",
  description:
    "Goes back to the start at the present depth, around the fence and keep-out areas, and surfaces there. A ground vehicle plans its way, as NavigateTo does. A drone first climbs to its returnAltitude, or follows the map of an inspection, and ends hovering over the start.",
  ports: { speed: TRAVEL_PORTS.speed },
  requires: ["auv-mode"],
  ensures: { surfaced: true },
  drives: TRAVEL_AXES,
  route: ({ speed }) => [{ home: true, routed: true, speed }, { depth: 0 }],
  *run({ speed }, context): Body {
    const { vehicle, claim, now, costmap } = context;
    if (costmap) return yield* navigate(vehicle.home, { speed }, context);
    const { home, profile, limits } = vehicle;
    const { air }: Profile = profile;
    if (air && !vehicle.airborne) return returnOnGround(vehicle);
    if (context.inspection) return yield* returnByMap(context);
    const drive = claim(...TRAVEL_AXES);
    // A gap in the estimate gets the same patience here as it does on a leg.
    const deadline = now() + profile.navigation.progressTime;
    while (!vehicle.position && now() < deadline) yield;
    const { position } = vehicle;
    if (!position) return failure("no-position", "ReturnHome cannot find the way without a position.");
    if (air && horizontalDistance(position, home) > HOME_RADIUS) {
      const climb = yield* arrive(drive.travelTo({ z: returnHeight(air, limits, position.z) }));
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
