import type { Network } from "../../vehicle/radio.ts";
import type { Mission } from "../mission.ts";

/** Undefined if the mission has no radio. */
export function networkOf({ name, members }: Mission, self: string): Network | undefined {
  const { fleet, inspection } = members[0].orders;
  if (!fleet) return undefined;
  const names = fleet.units.map((unit): string => unit.name);
  // An inspection's messages give cells by their numbers in a grid, which is laid out by these.
  const grid = inspection && members.length > 1 && [inspection.boxes, fleet.units.map(({ start }) => start)];
  return { self, names, terms: JSON.stringify([name, names, ...(grid || [])]) };
}
