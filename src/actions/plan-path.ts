import { describePosition } from "../basics/units.ts";
import { defineAction } from "../leaf/define.ts";
import { planCorners } from "../leaf/travel.ts";
import { limitFailure } from "../leaf/waypoint-limits.ts";
import { waypointPort } from "../leaf/waypoint-port.ts";
import { fieldsOf, needsFor, positionOf } from "../leaf/waypoint.ts";
import type { Waypoint } from "../leaf/waypoint.ts";
import type { Body } from "../tree/definitions.ts";
import { input, output } from "../tree/ports.ts";
import { failure, success } from "../tree/results.ts";

const name = "PlanPath";

export const planPath = defineAction({
  name,
  description:
    "Plans the shortest way from here to a goal that keeps inside the fence and out of keep-out areas.",
  ports: {
    goal: waypointPort({ description: "[x, y], [x, y, z], or a record of GotoWaypoint's ports." }),
    path: output(input.list(waypointPort(), { description: "The corners on the way, and then the goal." })),
    clearance: input.length({
      min: 0,
      default: 0,
      description: "The room to leave for drift at each edge, where there is that much.",
    }),
  },
  // Only a very intricate area takes more than a tick.
  instantIfDone: true,
  needs: ({ goal = {} }) => needsFor(fieldsOf(goal)),
  // The path is as good as travelled: FollowPath cannot tell the checker where it goes.
  route: ({ goal }) => (goal ? [{ ...goal, routed: true }] : []),
  *run({ goal, clearance }, { vehicle, write }): Body {
    const refusal = limitFailure(name, goal, vehicle);
    if (refusal) return refusal;
    const [from, to] = [vehicle.position, positionOf(goal, vehicle)];
    if (!from || !to)
      return failure(
        "no-position",
        `${name} needs the vehicle's position, and the map's origin for lat and lon.`,
      );
    const corners = yield* planCorners(from, to, vehicle, clearance);
    if (!corners)
      return failure(
        "no-path",
        `No way to ${describePosition(to)} keeps inside the fence and out of the keep-out areas.`,
      );
    const { depth, altitude, z, speed, rpm } = goal;
    write("path", [
      ...corners.slice(0, -1).map(({ x, y }): Waypoint => ({ x, y, depth, altitude, z, speed, rpm })),
      goal,
    ]);
    return success();
  },
});
