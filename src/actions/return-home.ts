import { defineAction } from "../leaf/define.ts";
import { navigate } from "../leaf/ground.ts";
import { arrive, ascend, planCorners } from "../leaf/travel.ts";
import { TRAVEL_PORTS } from "../leaf/waypoint.ts";
import { TRAVEL_AXES } from "../services/control/axes.ts";
import type { Body } from "../tree/definitions.ts";
import { failure, success } from "../tree/results.ts";
import { can } from "../vehicle/profile.ts";

export const returnHome = defineAction({
  name: "ReturnHome",
  description:
    "Goes back to the start at the present depth, around the fence and keep-out areas, and surfaces there. A ground vehicle plans its way, as NavigateTo does.",
  ports: { speed: TRAVEL_PORTS.speed },
  requires: ["auv-mode"],
  ensures: { surfaced: true },
  drives: TRAVEL_AXES,
  route: ({ speed }) => [{ home: true, routed: true, speed }, { depth: 0 }],
  *run({ speed }, context): Body {
    const { vehicle, claim, now, costmap } = context;
    if (costmap) return yield* navigate(vehicle.home, { speed }, context);
    const drive = claim(...TRAVEL_AXES);
    const { home, profile } = vehicle;
    // A gap in the estimate gets the same patience here as it does on a leg.
    const deadline = now() + profile.navigation.progressTime;
    while (!vehicle.position && now() < deadline) yield;
    const { position } = vehicle;
    if (!position) return failure("no-position", "ReturnHome cannot find the way without a position.");
    // With no way round, it goes as far towards home as the limits let it.
    const corners = (yield* planCorners(position, home, vehicle)) ?? [home];
    for (const { x, y } of corners) {
      const result = yield* arrive(drive.travelTo({ x, y, speed }));
      if (result !== "success") return result;
    }
    return can(profile, "depth-control") ? yield* ascend(drive) : success();
  },
});
