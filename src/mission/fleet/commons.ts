import { traitsOf } from "../../leaf/traits.ts";
import type { WorldFile } from "../../vehicle/world.ts";
import type { Member } from "../mission.ts";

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
