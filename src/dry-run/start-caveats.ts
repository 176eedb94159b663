import type { Member } from "../mission/mission.ts";
import { isOpen } from "../simulator/scoring/openness.ts";
import { structureOf } from "../simulator/structure/structure.ts";
import { REST_HEIGHT } from "../vehicle/air.ts";
import { GROUND_STATION } from "../vehicle/radio.ts";

/** Names each start that is in a structure. It may be meant, indoors, but more often the mesh is misplaced. */
export function startCaveats({ name, orders: { home, profile, fleet }, world }: Member): string[] {
  if (!world?.structure || !profile.air) return [];
  const structure = structureOf(world);
  const { radius } = profile.air;
  const station = fleet?.units.find((unit): boolean => unit.name === GROUND_STATION)?.start;
  const caveats: string[] = [];
  if (structure.gap(home, home, radius) < radius)
    caveats.push(`${name} starts with its rotors in a structure.`);
  else if (!isOpen(structure, home)) caveats.push(`${name} starts inside a structure.`);
  if (station && !isOpen(structure, { ...station, z: Math.max(station.z, REST_HEIGHT) }))
    caveats.push("The ground station is inside a structure, which blocks its radio.");
  return caveats;
}
