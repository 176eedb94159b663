import { controllerNamed, toggleController } from "../../actions/toggle-controller.ts";
import type { Findings } from "../../basics/diagnostics.ts";
import { traitOf } from "../../leaf/traits.ts";
import { CONTROLLER_NAMES, TARGETS } from "../../services/controllers/targets.ts";
import type { ControllerName } from "../../services/controllers/targets.ts";
import type { LinkedNode } from "../../tree/link/program.ts";
import type { PathGraph } from "../../tree/paths/graph.ts";
import { Propagation } from "../../tree/paths/propagate.ts";
import { withAncestors } from "../../tree/paths/relations.ts";

/** The controllers that may be enabled, a bit for each. */
type Enabled = number;

function bitOf(name: ControllerName): Enabled {
  return 1 << CONTROLLER_NAMES.indexOf(name);
}

function sharingWith(name: ControllerName): Enabled {
  const sharing = CONTROLLER_NAMES.filter((other): boolean => TARGETS[other].axis === TARGETS[name].axis);
  return sharing.reduce((bits, other): Enabled => bits | bitOf(other), 0);
}

/** Undefined for any other node, and for a toggle whose controller is worked out during the run. */
function toggledBy({ definition, constants }: LinkedNode): ControllerName | undefined {
  const name = definition === toggleController ? constants.controller : undefined;
  return name === undefined ? undefined : controllerNamed(name as ControllerName);
}

function enables(node: LinkedNode): boolean {
  return !node.given.has("enabled") || node.constants.enabled === true;
}

/** Finds leaves that need an axis which a controller may still hold. A tree may mean to catch that, so it warns. */
export function findControllerConflicts(graph: PathGraph, findings: Findings): void {
  const nodes = [...graph.nodes.keys()];
  if (!nodes.some(toggledBy)) return;
  const enabling = CONTROLLER_NAMES.map((name) =>
    withAncestors(nodes.filter((node): boolean => toggledBy(node) === name && enables(node))),
  );
  const states = new Propagation<Enabled>(graph, 0, {
    merge: (known, arriving) => known | arriving,
    // Where two branches disagree, one enabled it, or else none can and one disabled it.
    combine: (a, b, node) =>
      (a & b) | ((a | b) & enabling.reduce((bits, within, index) => bits | (+within.has(node) << index), 0)),
    pass({ node, moment }, arrived): Enabled {
      if (moment === "start") return arrived;
      const name = toggledBy(node);
      // What is not known until the run gets the benefit of the doubt.
      if (!name && node.definition === toggleController) return 0;
      if (name && !enables(node)) return arrived & ~bitOf(name);
      if (moment !== "success") return arrived;
      if (name) return (arrived & ~sharingWith(name)) | bitOf(name);
      return traitOf(node, "ensures")?.["auv-mode"] === false ? 0 : arrived;
    },
  });

  for (const node of nodes) {
    const rival = rivalOf(node, states.atStartOf(node) ?? 0);
    if (!rival) continue;
    const path = states.pathTo(node, (enabled): boolean => (enabled & bitOf(rival)) !== 0);
    findings.warning(node.written.place, {
      code: "controller-conflict",
      message: `${node.name} needs the ${TARGETS[rival].axis} axis, and fails while the ${rival} controller holds it, as on this path: ${path}.`,
      remedy: `Put action [ToggleController, "${rival}", false] before it.`,
    });
  }
}

function rivalOf(node: LinkedNode, enabled: Enabled): ControllerName | undefined {
  if (enabled === 0 || (node.definition === toggleController && !enables(node))) return undefined;
  const axes = traitOf(node, "drives");
  return CONTROLLER_NAMES.find(
    (name) => enabled & bitOf(name) && name !== toggledBy(node) && axes?.includes(TARGETS[name].axis),
  );
}
