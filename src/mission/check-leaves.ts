import type { Place } from "../basics/source.ts";
import { listOf } from "../basics/words.ts";
import { traitOf } from "../leaf/traits.ts";
import { limitProblems } from "../leaf/waypoint-limits.ts";
import type { LinkedNode } from "../tree/link/program.ts";
import { everyNode } from "../tree/paths/relations.ts";
import type { Report } from "../tree/paths/unroll.ts";
import { capabilitiesOf } from "../vehicle/capabilities.ts";
import { checkInspectionLeaf } from "./check-inspection.ts";
import { checkGroundLeaf } from "./check-navigation.ts";
import type { MappedSetting } from "./check-navigation.ts";
import { checkRadioLeaf } from "./check-radio.ts";

/** Checks each leaf on its own: that the vehicle can do it, and that it asks for nothing past a limit. */
export function checkLeaves(
  top: LinkedNode,
  setting: MappedSetting,
  reportFor: (node: LinkedNode) => Report,
): void {
  const { profile } = setting;
  const capabilities = capabilitiesOf(profile);
  for (const node of everyNode(top)) {
    const report = reportFor(node);
    checkGroundLeaf(node, setting, report);
    checkInspectionLeaf(node, setting, report);
    checkRadioLeaf(node, setting, report);
    for (const need of traitOf(node, "needs") ?? []) {
      if (capabilities.includes(need)) continue;
      const message = `${node.name} needs ${need}, which ${profile.name} does not have.`;
      report(node.written.place, {
        code: "unsupported-leaf",
        message,
        remedy: `Do without it, or choose another vehicle. This one has ${listOf(capabilities, "and")}.`,
      });
    }
    for (const [index, waypoint] of (traitOf(node, "route") ?? []).entries()) {
      const inList = node.bindings.some(
        ({ port }): boolean => port.type === "list" && port.direction === "in",
      );
      for (const problem of limitProblems(node.name, waypoint, setting)) {
        const isShared = node.given.has(problem.field);
        const message = inList && !isShared ? `Point ${index + 1} of ${problem.message}` : problem.message;
        report(placeOfWaypoint(node, index, problem.field), { ...problem, message });
      }
    }
  }
}

/** The argument that gave a field of a waypoint, or the item of a list of them, or else the node. */
export function placeOfWaypoint(node: LinkedNode, index: number, field: string): Place {
  const own = node.bindings.find(({ name }): boolean => name === field);
  const points = node.bindings.find(({ port }): boolean => port.type === "list" && port.direction === "in")
    ?.argument.value;
  const item = points?.kind === "list" ? points.operands[index] : points;
  return own?.argument.place ?? item?.place ?? node.written.place;
}
