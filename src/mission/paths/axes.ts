import type { Findings } from "../../basics/diagnostics.ts";
import { lineOf } from "../../basics/source.ts";
import { traitOf } from "../../leaf/traits.ts";
import type { Axis } from "../../services/control/axes.ts";
import type { LinkedNode } from "../../tree/link/program.ts";
import { isConcurrent } from "../../tree/paths/propagate.ts";

interface Driver {
  readonly node: LinkedNode;
  /** It starts on the same tick as the node that is being looked at, whatever happens. */
  readonly atOnce: boolean;
}

/** Nodes that start their first child without fail. */
const STARTS_FIRST_CHILD = [
  "Sequence",
  "SubTree",
  "Timeout",
  "Inverter",
  "ForceSuccess",
  "ForceFailure",
  "Fallback",
];

/** Finds branches that can drive one axis at the same time. Returns the first action below `node` to drive each axis. */
export function findAxisConflicts(node: LinkedNode, findings: Findings): Map<Axis, Driver> {
  const { definition, children, attributes } = node;
  const drivers = new Map<Axis, Driver>(
    traitOf(node, "drives")?.map((axis) => [axis, { node, atOnce: attributes.length === 0 }]),
  );
  const sideBySide = isConcurrent(node);
  for (const [index, child] of children.entries()) {
    const startsNow =
      (sideBySide && !definition?.staggered) ||
      (index === 0 && STARTS_FIRST_CHILD.includes(definition?.name ?? ""));
    let reported = false;
    for (const [axis, driver] of findAxisConflicts(child, findings)) {
      const rival = drivers.get(axis);
      const atOnce = driver.atOnce && startsNow;
      if (!rival) drivers.set(axis, { node: driver.node, atOnce });
      if (!rival || !sideBySide || reported) continue;
      reported = true;
      const [first, parent] = [rival.node, node].map(
        ({ name, written }): string => `${name} (line ${lineOf(written.place)})`,
      );
      findings[atOnce && rival.atOnce ? "error" : "warning"](driver.node.written.place, {
        code: "axis-conflict",
        message: `${driver.node.name} can drive the ${axis} axis while ${first ?? ""} does: they are in two branches of ${parent ?? ""}. The second to start fails.`,
        remedy:
          "Run them in turn, or give each its own axes. To let one interrupt the other, use reactiveFallback.",
      });
    }
  }
  return attributes.length === 0
    ? drivers
    : new Map([...drivers].map(([axis, driver]) => [axis, { ...driver, atOnce: false }]));
}
