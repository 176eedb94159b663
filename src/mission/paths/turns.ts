import type { Findings } from "../../basics/diagnostics.ts";
import { describePosition, formatQuantity } from "../../basics/units.ts";
import { horizontalDistance } from "../../basics/vectors.ts";
import type { Point2, Pose } from "../../basics/vectors.ts";
import type { Setting } from "../../leaf/context.ts";
import { traitOf } from "../../leaf/traits.ts";
import { movesHorizontally, positionOf } from "../../leaf/waypoint.ts";
import type { Waypoint } from "../../leaf/waypoint.ts";
import { isInsideTurn } from "../../services/control/turning.ts";
import type { PathGraph } from "../../tree/paths/graph.ts";
import { can } from "../../vehicle/capabilities.ts";
import { placeOfWaypoint } from "../check-leaves.ts";
import { originsOf } from "./positions.ts";
import type { Origin, Whereabouts } from "./positions.ts";

/** In metres: the least that SMaRC advises. */
const LEAST_TOLERANCE = 1;

/** Warns of waypoints that a vehicle with a turning circle can reach only by going round. */
export function findTightTurns(
  graph: PathGraph,
  setting: Setting,
  origins: Whereabouts,
  findings: Findings,
): void {
  const { name, motion, navigation } = setting.profile;
  // One that can stop can also shunt, or creep up on its goal.
  if (motion.turningRadius === 0 || can(setting.profile, "drive")) return;
  const posesAt = ({ node, position }: Origin): Pose[] => {
    if (!position) return [];
    if (!node) return [{ ...position, z: 0, yaw: setting.homeYaw ?? 0 }];
    const [last, previous] = (traitOf(node, "route") ?? []).filter(movesHorizontally).slice(-2).reverse();
    const starts = previous
      ? [positionOf(previous, setting)]
      : originsOf(node, origins).map((each) => each.position);
    return last ? posesAfter(starts, last, position) : [];
  };

  for (const node of graph.nodes.keys()) {
    const route = traitOf(node, "route") ?? [];
    if (route.length === 0) continue;
    const before = originsOf(node, origins);
    let poses = before.flatMap(posesAt);
    let starts = before.map(({ position }) => position);
    for (const [index, waypoint] of route.entries()) {
      if (!movesHorizontally(waypoint)) continue;
      const to = waypoint.circle ? undefined : positionOf(waypoint, setting);
      const { tolerance = navigation.tolerance, routed, heading } = waypoint;
      if ((waypoint.tolerance ?? Infinity) < LEAST_TOLERANCE) {
        findings.warning(placeOfWaypoint(node, index, "tolerance"), {
          code: "tight-tolerance",
          message: `${name} cannot stop, so it may pass a tolerance of ${formatQuantity(tolerance, "length")} and have to go round again.`,
          remedy: `Allow ${formatQuantity(LEAST_TOLERANCE, "length")} or more.`,
        });
      }
      const isDirect = !routed && heading === undefined;
      const tight =
        to && isDirect && poses.find((pose) => isInsideTurn(pose, to, motion.turningRadius, tolerance));
      if (tight) {
        findings.warning(placeOfWaypoint(node, index, ""), {
          code: "inside-turning-circle",
          message: `${describePosition(to)} is inside the turning circle that ${name} has at ${describePosition(tight)}, of radius ${formatQuantity(motion.turningRadius, "length")}. It will go on and come round.`,
          remedy: `Put it at least ${formatQuantity(2 * motion.turningRadius, "length")} away, or further ahead.`,
        });
      }
      poses = to ? posesAfter(starts, waypoint, to) : [];
      starts = [to];
    }
  }
}

/** How the vehicle may lie on arrival, taking each leg to be straight. */
function posesAfter(
  starts: readonly (Point2 | undefined)[],
  { heading, routed }: Waypoint,
  to: Point2,
): Pose[] {
  if (heading !== undefined) return [{ ...to, z: 0, yaw: heading }];
  return starts.flatMap((from): Pose[] =>
    from && !routed && horizontalDistance(from, to) > LEAST_TOLERANCE
      ? [{ ...to, z: 0, yaw: Math.atan2(to.y - from.y, to.x - from.x) }]
      : [],
  );
}
