import type { VehicleControls } from "../leaf/context.ts";
import { defineAction } from "../leaf/define.ts";
import { FACTS } from "../leaf/facts.ts";
import { ask } from "../leaf/requests.ts";
import { visit } from "../leaf/travel.ts";
import { limitProblems } from "../leaf/waypoint-limits.ts";
import { TRAVEL_AXES } from "../services/control/axes.ts";
import { ProgressCheck } from "../services/control/progress.ts";
import type { Body } from "../tree/definitions.ts";
import { input } from "../tree/ports.ts";
import { failure } from "../tree/results.ts";
import type { Ticket } from "../vehicle/tickets.ts";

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
    const [problem] = limitProblems(name, { altitude }, vehicle);
    if (problem) return failure(problem.code, problem.message);
    const drive = claim(...TRAVEL_AXES);
    if (!vehicle.airborne) {
      const result = yield* leaveGround(altitude, context);
      if (!FACTS.airborne.holds(vehicle)) return result;
    }
    // The helm does the rest of a climb that the autopilot ended early.
    return yield* visit(name, { altitude }, drive, vehicle);
  },
});

/** Lets the autopilot climb until it is nearly there, or is interrupted. */
export function* leaveGround(
  z: number,
  { vehicle, request, now }: VehicleControls & { now: () => number },
): Body {
  let climb: Ticket | undefined;
  const answer = yield* ask(() => (climb = request({ kind: "takeoff", z })), "takeoff-refused", "take off");
  const { progressRadius, progressTime, verticalTolerance = 0 } = vehicle.profile.navigation;
  const progress = new ProgressCheck(progressRadius, progressTime);
  for (let highest = 0; climb?.status === "accepted"; yield) {
    highest = Math.max(highest, vehicle.altitude ?? vehicle.position?.z ?? 0);
    progress.update({ x: 0, y: 0, z: highest }, now());
    if (progress.isStalled(now()) || (vehicle.airborne && highest >= z - verticalTolerance)) break;
  }
  climb?.cancel();
  return answer === "success" && !vehicle.airborne
    ? failure("no-progress", "The vehicle did not leave the ground.")
    : answer;
}
