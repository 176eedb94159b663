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
import { isConcurrent, withAncestors } from "../../tree/paths/relations.ts";
import type { Report } from "../../tree/paths/unroll.ts";
import { areaOf } from "../../vehicle/limits.ts";
import { placeOfWaypoint } from "../check-leaves.ts";

/** Where the vehicle may be: where some node left it. No more are followed than this, which keeps the time linear. */
const ORIGINS_FOLLOWED = 8;

interface Origin {
  /** The node that left the vehicle there. */
  readonly node?: LinkedNode;
  readonly position?: Point2;
}

type Origins = readonly Origin[];

const UNKNOWN: Origin = {};
const ANYWHERE: Origins = [UNKNOWN];
/** In a branch that leaves the moving to another beside it. */
const ASIDE: Origins = [{}];

/** Finds straight legs between two allowed points that leave the fence or cross a keep-out area. */
export function findBadLegs(
  graph: PathGraph,
  setting: Setting,
  fromStart: boolean,
  findings: Findings,
  reportFor: (node: LinkedNode) => Report,
): void {
  const area = areaOf(setting.limits);
  if (!area) return;
  const origins = followPosition(graph, setting, fromStart ? [{ position: setting.home }] : ANYWHERE);

  for (const node of graph.nodes.keys()) {
    // Coming from where it left off, it has already been started from somewhere else.
    let from = (origins.atStartOf(node) ?? []).filter((origin): boolean => origin.node !== node);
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
        const isCertain = from.every((origin): boolean => obstacleFrom(origin) !== undefined);
        const report = isCertain ? reportFor(node) : findings.warning.bind(findings);
        report(placeOfWaypoint(node, index, ""), {
          code: isFence ? "leg-leaves-fence" : "leg-crosses-keep-out",
          message: `The leg from ${describePosition(bad.position)} to ${describePosition(to)} ${isFence ? "leaves the fence" : `crosses keep-out area ${obstacleFrom(bad) ?? ""}`}${path}.`,
          remedy: "Add a waypoint that goes round, or let PlanPath find the way.",
        });
      }
      from = [{ node, position: to }];
    }
  }
}

function followPosition(graph: PathGraph, setting: Setting, start: Origins): Propagation<Origins> {
  const moves = new Map<LinkedNode, { readonly arrived: Origins; readonly stopped: Origins }>();
  for (const node of graph.nodes.keys()) {
    const route = traitOf(node, "route");
    const last = route?.findLast(movesHorizontally);
    const drives = traitOf(node, "drives")?.includes("horizontal");
    const mayMoveUnseen = !route || node.bindings.some(({ read }): boolean => read !== undefined);
    // One that plans a way and drives nothing goes nowhere itself.
    if (drives ? !last && !mayMoveUnseen : !last || last.routed) continue;
    moves.set(node, {
      arrived: [{ node, position: last && positionOf(last, setting) }],
      stopped: [{ node }],
    });
  }
  const moving = withAncestors(moves.keys());
  const merge = (known: Origins, arriving: Origins): Origins => {
    const added = arriving.filter((origin): boolean => !known.includes(origin));
    if (added.length === 0) return known;
    if (known.length + added.length <= ORIGINS_FOLLOWED) return [...known, ...added];
    return known.includes(UNKNOWN) ? known : [...known, UNKNOWN];
  };
  return new Propagation(graph, start, {
    merge,
    combine: (a, b) => (a === ASIDE ? b : b === ASIDE ? a : merge(a, b)),
    pass({ node, moment }, arrived): Origins {
      if (moment === "start") return arrived;
      const move = moves.get(node);
      if (move) return moment === "success" ? move.arrived : move.stopped;
      const { parent } = node;
      if (!parent || !moving.has(parent)) return arrived;
      // There is no telling which children a plugin's node runs, or in what order.
      if (!parent.definition?.flow && parent.children.length > 1) return ANYWHERE;
      const isBystander = isConcurrent(parent) && !parent.definition?.staggered && !moving.has(node);
      return isBystander && !parent.attributes.some((each): boolean => each.node === node) ? ASIDE : arrived;
    },
  });
}

function movesHorizontally({ x, lat, home }: Waypoint): boolean {
  return x !== undefined || lat !== undefined || home === true;
}
