import { formatQuantity } from "../basics/units.ts";
import { settle } from "../leaf/air.ts";
import { defineAction } from "../leaf/define.ts";
import { FACTS } from "../leaf/facts.ts";
import { ask } from "../leaf/requests.ts";
import { TRAVEL_AXES } from "../services/control/axes.ts";
import type { Body } from "../tree/definitions.ts";
import { failure, success } from "../tree/results.ts";

/** A landing is given this many times what it would take at the landing speed all the way. */
const PATIENCE = 2;

export const land = defineAction({
  name: "Land",
  description:
    "Stops, and descends to the ground where it is. It stays armed. Halted, it hovers where it is.",
  needs: ["flight"],
  ensures: { airborne: false },
  drives: TRAVEL_AXES,
  route: [{ landed: true }],
  *run(_, { vehicle, claim, request, now }): Body {
    if (!vehicle.airborne) return success();
    claim(...TRAVEL_AXES);
    yield* settle(vehicle, now);
    const answer = yield* ask(() => request({ kind: "land" }), "land-refused", "land");
    if (answer !== "success") return answer;
    const { air, navigation, limits } = vehicle.profile;
    const height = vehicle.altitude ?? vehicle.position?.z ?? limits.maxAltitude;
    const allowed = navigation.progressTime + (PATIENCE * height) / air.landingSpeed;
    for (const start = now(); FACTS.airborne.holds(vehicle); yield) {
      if (now() - start > allowed) {
        const waited = formatQuantity(Math.round(allowed), "duration");
        return failure("no-progress", `The vehicle has not touched down after ${waited}.`);
      }
    }
    return success();
  },
});
