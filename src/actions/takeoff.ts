import { formatQuantity } from "../basics/units.ts";
import { defineAction } from "../leaf/define.ts";
import { FACTS } from "../leaf/facts.ts";
import { ask } from "../leaf/requests.ts";
import { visit } from "../leaf/travel.ts";
import { limitProblems } from "../leaf/waypoint.ts";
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
  *run({ altitude }, { vehicle, claim, request, now }): Body {
    const [problem] = limitProblems(name, { altitude }, vehicle);
    if (problem) return failure(problem.code, problem.message);
    const drive = claim(...TRAVEL_AXES);
    if (vehicle.airborne) return yield* visit(name, { altitude }, drive, vehicle);

    let climb: Ticket | undefined;
    const send = (): Ticket => (climb = request({ kind: "takeoff", z: altitude }));
    const answer = yield* ask(send, "takeoff-refused", "take off");
    if (answer !== "success") return answer;
    const { progressRadius, progressTime, verticalTolerance } = vehicle.profile.navigation;
    const progress = new ProgressCheck(progressRadius, progressTime);
    for (let highest = 0; !FACTS.airborne.holds(vehicle) || highest < altitude - verticalTolerance; yield) {
      highest = Math.max(highest, vehicle.position?.z ?? vehicle.altitude ?? 0);
      progress.update({ x: 0, y: 0, z: highest }, now());
      if (progress.isStalled(now()))
        return failure("no-progress", `The climb stopped ${formatQuantity(highest, "length")} up.`);
    }
    climb?.cancel();
    return yield* visit(name, { altitude }, drive, vehicle);
  },
});
