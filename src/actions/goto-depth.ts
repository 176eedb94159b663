import type { Problem } from "../basics/diagnostics.ts";
import { defineAction } from "../leaf/define.ts";
import { visit } from "../leaf/travel.ts";
import { HEIGHT_PORTS, heightsGiven, TRAVEL_PORTS, validateHeight } from "../leaf/waypoint.ts";
import type { Body } from "../tree/definitions.ts";

const name = "GotoDepth";

export const gotoDepth = defineAction({
  name,
  description: "Goes to a depth or an altitude, and leaves the horizontal axes alone.",
  ports: { ...HEIGHT_PORTS, tolerance: TRAVEL_PORTS.tolerance },
  validate(_, given): Problem | undefined {
    if (heightsGiven(given).length > 0) return validateHeight(name, given);
    return {
      code: "missing-argument",
      message: `${name} needs depth, altitude or z.`,
      remedy: "Add one of them.",
    };
  },
  needs: (_, given) => [given.has("altitude") ? "altimeter" : "depth-control"],
  requires: ["auv-mode"],
  givesSetpoints: true,
  drives: ["vertical"],
  route: (waypoint) => [waypoint],
  run: (waypoint, { vehicle, claim }): Body => visit(name, waypoint, claim("vertical"), vehicle),
});
