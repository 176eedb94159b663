import type { Setting } from "../leaf/context.ts";
import { noRadio } from "../leaf/radio.ts";
import { traitOf, traitsOf } from "../leaf/traits.ts";
import { unknownUnit } from "../services/comms/router.ts";
import type { LinkedNode } from "../tree/link/program.ts";
import type { Report } from "../tree/paths/unroll.ts";
import { GROUND_STATION } from "../vehicle/radio.ts";
import type { WorldFile } from "../vehicle/world.ts";
import type { Member } from "./mission.ts";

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

/** What is left of a world for the members' own media. The radio and the ROS script are common to all. */
export function withoutCommons(world: WorldFile | undefined): WorldFile | undefined {
  if (world?.radio === undefined && world?.ros === undefined) return world;
  const rest = Object.entries(world).filter(([key]): boolean => key !== "radio" && key !== "ros");
  return rest.length > 0 ? Object.fromEntries(rest) : undefined;
}

/** Tells every member which of them read key frames. */
export function withKeyFrameReaders(members: readonly Member[]): readonly Member[] {
  const keyFrameReaders = members
    .filter(({ orders }): boolean => orders.program.nodes.some((node) => traitsOf(node).readsKeyFrames))
    .map(({ name }): string => name);
  if (keyFrameReaders.length === 0) return members;
  return members.map(({ orders, ...member }): Member => {
    return { ...member, orders: { ...orders, fleet: orders.fleet && { ...orders.fleet, keyFrameReaders } } };
  });
}
