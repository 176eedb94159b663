import { formatQuantity } from "../basics/units.ts";
import { landOnGround, settle } from "../leaf/air.ts";
import { defineAction } from "../leaf/define.ts";
import { FACTS } from "../leaf/facts.ts";
import { ask } from "../leaf/requests.ts";
import { visit } from "../leaf/travel.ts";
import {
  fieldsOf,
  GEO_PORTS,
  hasPlace,
  MAP_PORTS,
  TRAVEL_PORTS,
  validatePosition,
} from "../leaf/waypoint.ts";
import { TRAVEL_AXES } from "../services/control/axes.ts";
import type { Body } from "../tree/definitions.ts";
import { failure, success } from "../tree/results.ts";

/** A landing is given this many times what it would take at the landing speed all the way. */
const PATIENCE = 2;

export const land = defineAction({
  name: "Land",
  description:
    "Flies to a place at its present height, or stops where it is, and descends to the ground. If the autopilot then disarms it, a later Takeoff arms it again. Halted, it hovers where it is.",
  ports: { ...MAP_PORTS, ...GEO_PORTS, speed: TRAVEL_PORTS.speed },
  validate: (_, given) => (hasPlace(given) ? validatePosition("Land", given) : undefined),
  needs: ["flight"],
  ensures: { airborne: false },
  drives: TRAVEL_AXES,
  route: (place, given) => [...(hasPlace(given) ? [place] : []), { landed: true }],
  *run(place, { vehicle, claim, request, now }): Body {
    const isPlaced = hasPlace(fieldsOf(place));
    if (!vehicle.airborne) return isPlaced ? landOnGround(place, vehicle) : success();
    const drive = claim(...TRAVEL_AXES);
    const arrival = isPlaced ? yield* visit("Land", place, drive, vehicle) : success();
    if (arrival !== "success") return arrival;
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
