import { defineAction } from "../leaf/define.ts";
import { INSPECTING_AXES, perform } from "../leaf/inspection.ts";

export const explore = defineAction({
  name: "Explore",
  description:
    "Maps the inspection's boxes with the lidar, from one frontier to the next, until none that it can reach is left. The map goes to the rest of the fleet. Fails with no-path if it is shut in.",
  needs: ["flight", "lidar"],
  requires: ["auv-mode", "airborne"],
  drives: INSPECTING_AXES,
  *run(_, context) {
    return yield* perform("Explore", context, (inspector, controls) => inspector.explore(controls));
  },
});
