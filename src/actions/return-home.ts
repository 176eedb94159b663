import { searchRouteInside } from "../basics/polygon.ts";
import { defineAction } from "../leaf/define.ts";
import { arrive, ascend } from "../leaf/travel.ts";
import { TRAVEL_PORTS } from "../leaf/waypoint.ts";
import type { Body } from "../tree/definitions.ts";
import { failure } from "../tree/results.ts";
import { fenceOf } from "../vehicle/limits.ts";

const AXES = ["horizontal", "heading", "vertical"] as const;

export const returnHome = defineAction({
  name: "ReturnHome",
  description: "Goes back to the start at the present depth, keeping inside the fence, and surfaces there.",
  ports: { speed: TRAVEL_PORTS.speed },
  requires: ["auv-mode"],
  ensures: { surfaced: true },
  drives: AXES,
  route: ({ speed }) => [{ home: true, speed }, { depth: 0 }],
  *run({ speed }, { vehicle, claim, now }): Body {
    const drive = claim(...AXES);
    const { home, limits, profile } = vehicle;
    // A gap in the estimate gets the same patience here as it does on a leg.
    const deadline = now() + profile.navigation.progressTime;
    while (!vehicle.position && now() < deadline) yield;
    const { position } = vehicle;
    if (!position) return failure("no-position", "ReturnHome cannot find the way without a position.");
    const fence = fenceOf(limits);
    const corners = fence
      ? yield* searchRouteInside(fence, position, home, 2 * profile.navigation.tolerance)
      : [home];
    for (const { x, y } of corners) {
      const result = yield* arrive(drive.travelTo({ x, y, speed }));
      if (result !== "success") return result;
    }
    return yield* ascend(drive);
  },
});
