import { nameOfObstacle, type Obstacle } from "../../basics/area.ts";
import type { Findings } from "../../basics/diagnostics.ts";
import { describePosition } from "../../basics/units.ts";
import type { Point2 } from "../../basics/vectors.ts";
import { entryOf } from "../../leaf/circle.ts";
import type { Setting } from "../../leaf/context.ts";
import { traitOf } from "../../leaf/traits.ts";
import { movesHorizontally, positionOf } from "../../leaf/waypoint.ts";
import type { LinkedNode } from "../../tree/link/program.ts";
import type { PathGraph } from "../../tree/paths/graph.ts";
import type { Report } from "../../tree/paths/unroll.ts";
import { areaOf } from "../../vehicle/limits.ts";
import { placeOfWaypoint } from "../check-leaves.ts";
import { originsOf } from "./positions.ts";
import type { Origin, Whereabouts } from "./positions.ts";

/** Finds straight legs between two allowed points that leave the fence or cross a keep-out area. */
export function findBadLegs(
  graph: PathGraph,
  setting: Setting,
  origins: Whereabouts,
  findings: Findings,
  reportFor: (node: LinkedNode) => Report,
): void {
  const area = areaOf(setting.limits);
  if (!area) return;

  for (const node of graph.nodes.keys()) {
    let from = originsOf(node, origins);
    for (const [index, waypoint] of (traitOf(node, "route") ?? []).entries()) {
      if (!movesHorizontally(waypoint)) continue;
      const { circle, routed } = waypoint;
      const place = positionOf(waypoint, setting);
      const endFrom = (position: Point2 | undefined): Point2 | undefined =>
        circle ? place && position && entryOf(place, circle.radius, position) : place;
      const obstacleFrom = ({ position }: Origin): Obstacle | undefined => {
        const end = endFrom(position);
        return position && end && !routed && (area.obstacleAt(position) ?? area.obstacleAt(end)) === undefined
          ? area.obstacleBetween(position, end)
          : undefined;
      };
      const bad = from.find((origin): boolean => obstacleFrom(origin) !== undefined);
      const to = endFrom(bad?.position);
      if (bad?.position && to) {
        const path =
          index === 0
            ? `, on this path: ${origins.pathTo(node, (value): boolean => value.includes(bad))}`
            : "";
        const isFence = typeof obstacleFrom(bad) !== "number";
        const isCertain = from.every((origin): boolean => obstacleFrom(origin) !== undefined);
        const report = isCertain ? reportFor(node) : findings.warning.bind(findings);
        report(placeOfWaypoint(node, index, ""), {
          code: isFence ? "leg-leaves-fence" : "leg-crosses-keep-out",
          message: `The leg from ${describePosition(bad.position)} to ${describePosition(to)} ${isFence ? "leaves" : "crosses"} ${nameOfObstacle(obstacleFrom(bad))}${path}.`,
          remedy: "Add a waypoint that goes round, or let PlanPath find the way.",
        });
      }
      from = [{ node, position: circle ? undefined : place }];
    }
  }
}
