import type { Point2 } from "../../basics/vectors.ts";
import type { Setting } from "../../leaf/context.ts";
import { traitOf } from "../../leaf/traits.ts";
import { movesHorizontally, positionOf } from "../../leaf/waypoint.ts";
import type { LinkedNode } from "../../tree/link/program.ts";
import type { PathGraph } from "../../tree/paths/graph.ts";
import { Propagation } from "../../tree/paths/propagate.ts";
import { isConcurrent, withAncestors } from "../../tree/paths/relations.ts";

/** Where the vehicle may be: where some node left it. No more are followed than this, which keeps the time linear. */
const ORIGINS_FOLLOWED = 8;

export interface Origin {
  /** The node that left the vehicle there. */
  readonly node?: LinkedNode;
  readonly position?: Point2;
}

type Origins = readonly Origin[];

const UNKNOWN: Origin = {};
const ANYWHERE: Origins = [UNKNOWN];
/** In a branch that leaves the moving to another beside it. */
const ASIDE: Origins = [{}];

export type Whereabouts = Propagation<Origins>;

/** Works out where the vehicle may be at the start of each node. */
export function followPosition(graph: PathGraph, setting: Setting, fromStart: boolean): Whereabouts {
  const start = fromStart ? [{ position: setting.home }] : ANYWHERE;
  const moves = new Map<LinkedNode, { readonly arrived: Origins; readonly stopped: Origins }>();
  for (const node of graph.nodes.keys()) {
    const route = traitOf(node, "route");
    const last = route?.findLast((waypoint) => movesHorizontally(waypoint) || waypoint.circle);
    const drives = traitOf(node, "drives")?.includes("horizontal");
    const mayMoveUnseen = !route || node.bindings.some(({ read }): boolean => read !== undefined);
    // One that plans a way and drives nothing goes nowhere itself.
    if (drives ? !last && !mayMoveUnseen : !last || last.routed) continue;
    moves.set(node, {
      arrived: [
        { node, position: last && !last.circle && !last.rally ? positionOf(last, setting) : undefined },
      ],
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

/** Where a node's first leg may start. Coming from where it left off, it has already been started from somewhere else. */
export function originsOf(node: LinkedNode, whereabouts: Whereabouts): Origin[] {
  return (whereabouts.atStartOf(node) ?? []).filter((origin): boolean => origin.node !== node);
}
