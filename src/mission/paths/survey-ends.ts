import { survey } from "../../actions/survey.ts";
import { nameOfObstacle } from "../../basics/area.ts";
import type { Findings } from "../../basics/diagnostics.ts";
import { describePosition, formatQuantity } from "../../basics/units.ts";
import { horizontalDistance, type Point2 } from "../../basics/vectors.ts";
import type { Setting } from "../../leaf/context.ts";
import { traitOf } from "../../leaf/traits.ts";
import { positionOf } from "../../leaf/waypoint.ts";
import type { LinkedNode } from "../../tree/link/program.ts";
import type { PathGraph } from "../../tree/paths/graph.ts";
import { areaOf } from "../../vehicle/limits.ts";

/** In turning radii beyond the end of a line: the least in which to come round, and enough for a full lead-in. */
const ROOM = { least: 2, ample: 6 };

/** Warns, once for each survey, of a line that leaves a vehicle with a turning circle no room to turn at its end. */
export function findCrampedSurveys(graph: PathGraph, setting: Setting, findings: Findings): void {
  const { name, motion } = setting.profile;
  const area = areaOf(setting.limits);
  if (!area || motion.turningRadius === 0) return;
  const metres = (radii: number): string => formatQuantity(radii * motion.turningRadius, "length");
  for (const node of graph.nodes.keys()) {
    if (node.definition !== survey) continue;
    for (const [from, end] of runsOf(node, setting)) {
      const share = (ROOM.least * motion.turningRadius) / horizontalDistance(from, end);
      const beyond = { x: end.x + share * (end.x - from.x), y: end.y + share * (end.y - from.y) };
      // An end that is itself out of bounds is an error already.
      const obstacle = area.obstacleAt(end) === undefined ? area.obstacleBetween(end, beyond) : undefined;
      if (obstacle === undefined) continue;
      findings.warning(node.written.place, {
        code: "no-room-to-turn",
        message: `A line of the survey ends at ${describePosition(end)}, within ${metres(ROOM.least)} of ${nameOfObstacle(obstacle)}, where ${name} may be unable to turn.`,
        remedy: `Leave ${metres(ROOM.ample)} beyond each end of the lines, or give them another direction.`,
      });
      break;
    }
  }
}

/** Each line, both ways. In the route, its start is reached by a planned way and its end is not. */
function runsOf(node: LinkedNode, setting: Setting): [Point2, Point2][] {
  const route = traitOf(node, "route") ?? [];
  return route.flatMap((waypoint, index): [Point2, Point2][] => {
    const before = route[index - 1];
    const start = before?.routed && !waypoint.routed && positionOf(before, setting);
    const end = positionOf(waypoint, setting);
    return start && end && horizontalDistance(start, end) > 0
      ? [
          [start, end],
          [end, start],
        ]
      : [];
  });
}
