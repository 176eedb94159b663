import { defineAction } from "../leaf/define.ts";
import { visit } from "../leaf/travel.ts";
import { waypointPort } from "../leaf/waypoint-port.ts";
import type { Waypoint } from "../leaf/waypoint.ts";
import { TRAVEL_AXES } from "../services/control/axes.ts";
import type { Body } from "../tree/definitions.ts";
import { input } from "../tree/ports.ts";
import { success } from "../tree/results.ts";

const name = "FollowPath";

export const followPath = defineAction({
  name,
  description: "Follows a path to its end, and changes over whenever a new one is written to its key.",
  ports: { path: input.list(waypointPort(), { description: "From PlanPath, or written out." }) },
  requires: ["auv-mode"],
  drives: TRAVEL_AXES,
  route: ({ path = [] }) => path,
  *run(args, { vehicle, claim, reread, reportWaypoint }): Body {
    const drive = claim(...TRAVEL_AXES);
    const passed = new Set<string>();
    let { path } = args;
    let ahead = [...path];
    let leg: Body | undefined;
    for (let next = ahead[0]; next; next = ahead[0]) {
      leg ??= visit(name, next, drive, vehicle);
      const step = leg.next();
      if (step.done && step.value !== "success") return step.value;
      if (step.done) {
        passed.add(identify(next));
        ahead.shift();
        leg = undefined;
        continue;
      }
      yield;
      const latest = reread().path;
      if (latest === path) continue;
      path = latest;
      // A plan made at a corner still starts with that corner. Going on with the same leg keeps its progress check.
      ahead = path.filter(
        (point, index): boolean => index > 0 || path.length === 1 || !passed.has(identify(point)),
      );
      if (!ahead[0] || identify(ahead[0]) !== identify(next)) leg = undefined;
    }
    reportWaypoint();
    return success();
  },
});

function identify(point: Waypoint): string {
  return JSON.stringify(point);
}
