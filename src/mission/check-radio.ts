import type { Setting } from "../leaf/context.ts";
import { noRadio } from "../leaf/radio.ts";
import { traitOf, traitsOf } from "../leaf/traits.ts";
import { unknownUnit } from "../services/comms/router.ts";
import type { LinkedNode } from "../tree/link/program.ts";
import type { Report } from "../tree/paths/unroll.ts";
import { GROUND_STATION } from "../vehicle/radio.ts";

/** Checks that a leaf which talks has a radio, and that the units which it names are in the fleet. */
export function checkRadioLeaf(node: LinkedNode, { fleet }: Setting, report: Report): void {
  const units = traitOf(node, "talksTo");
  if (!units && !traitsOf(node).readsKeyFrames) return;
  const { place } = node.written;
  if (!fleet) {
    report(place, noRadio(node.name));
    return;
  }
  const names = fleet.units.map(({ name }): string => name);
  for (const unit of units ?? []) {
    const problem = unknownUnit(unit, names);
    if (!problem) continue;
    const remedy =
      unit === GROUND_STATION
        ? "Add groundStation: [x, y, z] to the mission, or name a member."
        : problem.remedy;
    report(place, { ...problem, remedy });
  }
}
