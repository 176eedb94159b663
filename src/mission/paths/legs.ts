import type { Obstacle } from "../../basics/area.ts";
import type { Findings } from "../../basics/diagnostics.ts";
import type { Point2 } from "../../basics/vectors.ts";
import type { Setting } from "../../leaf/context.ts";
import { traitOf } from "../../leaf/traits.ts";
import { describePosition, positionOf } from "../../leaf/waypoint.ts";
import type { Waypoint } from "../../leaf/waypoint.ts";
import type { LinkedNode } from "../../tree/link/program.ts";
import type { PathGraph } from "../../tree/paths/graph.ts";
import { Propagation } from "../../tree/paths/propagate.ts";
import { areaOf } from "../../vehicle/limits.ts";
import { placeOfWaypoint } from "../check-leaves.ts";

/** Where the vehicle may be: where some node left it. No more are followed than this, which keeps the time linear. */
const ORIGINS_FOLLOWED = 8;

interface Origin {
  /** Of the node that went there; -1 for the start. */
  readonly id: number;
  readonly position: Point2 | undefined;
}

const UNKNOWN: Origin = { id: Infinity, position: undefined };

/** Finds straight legs between two allowed points that leave the fence or cross a keep-out area. */
export function findBadLegs(
  graph: PathGraph,
  setting: Setting,
  fromStart: boolean,
  findings: Findings,
): void {
  const area = areaOf(setting.limits);
  if (!area) return;
  const destinations = new Map<LinkedNode, readonly Origin[]>();
  for (const node of graph.nodes.keys()) {
    const route = traitOf(node, "route");
    const last = route?.findLast(movesHorizontally);
    const movesUnseen =
      traitOf(node, "drives")?.includes("horizontal") &&
      (!route || node.bindings.some(({ read }): boolean => read !== undefined));
    if (movesUnseen) destinations.set(node, [UNKNOWN]);
    else if (last) destinations.set(node, [{ id: node.id, position: positionOf(last, setting) }]);
  }
  const latest = (origins: readonly Origin[]): number => Math.max(...origins.map(({ id }): number => id));
  const origins = new Propagation<readonly Origin[]>(
    graph,
    [fromStart ? { id: -1, position: setting.home } : UNKNOWN],
    {
      merge(known, arriving): readonly Origin[] {
        const added = arriving.filter((origin): boolean => !known.includes(origin));
        return added.length === 0 || known.length >= ORIGINS_FOLLOWED ? known : [...known, ...added];
      },
      combine: (a, b) => (latest(a) > latest(b) ? a : b),
      pass: ({ node, moment }, arrived) =>
        moment === "start" || !destinations.has(node)
          ? arrived
          : moment === "success"
            ? destinations.get(node)
            : [UNKNOWN],
    },
  );

  for (const node of graph.nodes.keys()) {
    let from = origins.atStartOf(node) ?? [];
    for (const [index, waypoint] of (traitOf(node, "route") ?? []).entries()) {
      if (!movesHorizontally(waypoint)) continue;
      const to = positionOf(waypoint, setting);
      const obstacleFrom = ({ position }: Origin): Obstacle | undefined =>
        position && to && !waypoint.routed && (area.obstacleAt(position) ?? area.obstacleAt(to)) === undefined
          ? area.obstacleBetween(position, to)
          : undefined;
      const bad = from.find((origin): boolean => obstacleFrom(origin) !== undefined);
      if (bad?.position && to) {
        const path =
          index === 0
            ? `, on this path: ${origins.pathTo(node, (value): boolean => value.includes(bad))}`
            : "";
        const isFence = obstacleFrom(bad) === "fence";
        findings[from.every((origin): boolean => obstacleFrom(origin) !== undefined) ? "error" : "warning"](
          placeOfWaypoint(node, index, ""),
          {
            code: isFence ? "leg-leaves-fence" : "leg-crosses-keep-out",
            message: `The leg from ${describePosition(bad.position)} to ${describePosition(to)} ${isFence ? "leaves the fence" : `crosses keep-out area ${obstacleFrom(bad) ?? ""}`}${path}.`,
            remedy: "Add a waypoint that goes round, or let PlanPath find the way.",
          },
        );
      }
      from = [{ id: node.id, position: to }];
    }
  }
}

function movesHorizontally({ x, lat, home }: Waypoint): boolean {
  return x !== undefined || lat !== undefined || home === true;
}
