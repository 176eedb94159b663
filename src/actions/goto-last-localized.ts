import { defineAction } from "../leaf/define.ts";
import { arrive } from "../leaf/travel.ts";
import { TRAVEL_AXES } from "../services/control/axes.ts";
import type { Body } from "../tree/definitions.ts";
import { failure } from "../tree/results.ts";

export const gotoLastLocalized = defineAction({
  name: "GotoLastLocalized",
  description: "Goes back to where the camera last placed the vehicle.",
  requires: ["auv-mode"],
  drives: TRAVEL_AXES,
  *run(_, { vehicle, claim }): Body {
    const place = vehicle.estimate.lastLocalized;
    if (!place) return failure("never-localized", "The camera has not yet placed the vehicle anywhere.");
    return yield* arrive(claim(...TRAVEL_AXES).travelTo({ x: place.x, y: place.y, z: place.z }));
  },
});
