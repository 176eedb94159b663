import { turnTo } from "../../actions/turn-to.ts";
import type { Findings } from "../../basics/diagnostics.ts";
import { lineOf } from "../../basics/source.ts";
import { traitOf } from "../../leaf/traits.ts";
import type { Axis } from "../../services/control/axes.ts";
import type { LinkedNode } from "../../tree/link/program.ts";
import type { PathGraph } from "../../tree/paths/graph.ts";
import { isConcurrent } from "../../tree/paths/relations.ts";

interface Driver {
  readonly node: LinkedNode;
  /** It starts on the same tick as the node that is being looked at, whatever happens. */
  readonly atOnce: boolean;
}

/** Finds branches that can drive one axis at the same time. */
export function findAxisConflicts(graph: PathGraph, findings: Findings): void {
  driversOf(graph.top, graph, findings);
}

/** The children that a node starts without fail on its own first tick. */
function startedAtOnce(node: LinkedNode, graph: PathGraph): (child: LinkedNode) => boolean {
  const next = graph.next[graph.nodes.get(node)?.own.start ?? -1] ?? [];
  const starts = new Set(node.definition?.flow && (isConcurrent(node) || next.length === 1) ? next : []);
  return (child): boolean => starts.has(graph.nodes.get(child)?.whole.start ?? -1);
}

/** For each axis, the action below `node` that is surest to drive it. */
function driversOf(node: LinkedNode, graph: PathGraph, findings: Findings): Map<Axis, Driver> {
  const { children, attributes } = node;
  const drivers = new Map<Axis, Driver>(
    traitOf(node, "drives")?.map((axis) => [axis, { node, atOnce: attributes.length === 0 }]),
  );
  const sideBySide = isConcurrent(node);
  const startsNow = startedAtOnce(node, graph);
  for (const child of children) {
    let reported = false;
    for (const [axis, driver] of driversOf(child, graph, findings)) {
      const rival = drivers.get(axis);
      const atOnce = driver.atOnce && startsNow(child);
      if (!rival || (atOnce && !rival.atOnce)) drivers.set(axis, { node: driver.node, atOnce });
      if (!rival || !sideBySide || reported) continue;
      reported = true;
      const [first, parent] = [rival.node, node].map(
        ({ name, written }): string => `${name} (line ${lineOf(written.place)})`,
      );
      findings[atOnce && rival.atOnce ? "error" : "warning"](driver.node.written.place, {
        code: "axis-conflict",
        message: `${driver.node.name} can drive the ${axis} axis while ${first ?? ""} does: they are in two branches of ${parent ?? ""}. The second to start fails.`,
        remedy: [rival.node, driver.node].some(({ definition }): boolean => definition === turnTo)
          ? "A leaf that travels steers by the heading, so turn before or after it. Hold leaves the heading free with keepHeading=false."
          : "Run them in turn, or give each its own axes. To let one interrupt the other, use reactiveFallback.",
      });
    }
  }
  return attributes.length === 0
    ? drivers
    : new Map([...drivers].map(([axis, driver]) => [axis, { ...driver, atOnce: false }]));
}
