import { leaveGround } from "../leaf/air.ts";
import { defineAction } from "../leaf/define.ts";
import { FACTS } from "../leaf/facts.ts";
import { visit } from "../leaf/travel.ts";
import { limitFailure } from "../leaf/waypoint-limits.ts";
import { TRAVEL_AXES } from "../services/control/axes.ts";
import type { Body } from "../tree/definitions.ts";
import { input } from "../tree/ports.ts";

const name = "Takeoff";

export const takeoff = defineAction({
  name,
  description:
    "Climbs straight up from the ground, and hovers. In the air it only goes to the altitude. Halted, it hovers where it is.",
  ports: { altitude: input.length({ min: 0, description: "Above the ground." }) },
  needs: ["flight"],
  requires: ["auv-mode"],
  ensures: { airborne: true },
  drives: TRAVEL_AXES,
  route: ({ altitude }) => [{ altitude }],
  *run({ altitude }, context): Body {
    const { vehicle, claim } = context;
    const refusal = limitFailure(name, { altitude }, vehicle);
    if (refusal) return refusal;
    const drive = claim(...TRAVEL_AXES);
    if (!vehicle.airborne) {
      const result = yield* leaveGround(altitude, context);
      if (!FACTS.airborne.holds(vehicle)) return result;
    }
    // The helm does the rest of a climb that the autopilot ended early.
    return yield* visit(name, { altitude }, drive, vehicle);
  },
});
