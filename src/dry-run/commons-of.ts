import type { Mission } from "../mission/mission.ts";
import { structureOf } from "../simulator/structure/structure.ts";
import { harmOf } from "../vehicle/faults/index.ts";
import { flies } from "../vehicle/media.ts";
import { GROUND_STATION } from "../vehicle/radio.ts";
import { Airwaves } from "./airwaves.ts";
import { Collisions } from "./collisions.ts";
import type { Commons, Player } from "./commons.ts";
import { Countdown } from "./countdown.ts";
import { assignFaults, befallsGroundStation, type AimedFault } from "../mission/parse-fault.ts";
import { Scoring } from "./scoring.ts";

export function isOfRadio(fault: AimedFault): boolean {
  return harmOf(fault).radioOff === true;
}

/** In the order in which they advance. Collisions come first, so that a wreck does nothing more. */
export function commonsOf(
  { members, radio = {} }: Mission,
  crew: readonly Player[],
  seed: number,
  aimed: readonly AimedFault[],
): Commons[] {
  const faults = [
    ...assignFaults(aimed, members),
    aimed.filter((fault): boolean => befallsGroundStation(fault, members)),
  ].map((own) => own.filter(isOfRadio));
  const { fleet, inspection } = members[0].orders;
  const world = members.find(({ orders }): boolean => flies(orders.profile))?.world ?? {};
  const commons: Commons[] = [];
  if (fleet) commons.push(new Collisions(fleet.units, crew));
  const structure = structureOf(world);
  const airwaves =
    fleet && new Airwaves(crew, { units: fleet.units, structure, settings: radio, seed, faults });
  if (airwaves) commons.push(airwaves);
  const drones = crew.filter(({ flies }): boolean => flies);
  const countdown =
    inspection?.duration === undefined ? undefined : new Countdown(inspection.duration, drones);
  if (countdown) commons.push(countdown);
  const { interestPoints } = world;
  const hasStation = fleet?.units.some(({ name }): boolean => name === GROUND_STATION);
  const isInTouch = airwaves && hasStation ? (name: string): boolean => airwaves.isInTouch(name) : undefined;
  if (interestPoints)
    commons.push(new Scoring(crew, { structure, interestPoints, inspection, countdown, isInTouch }));
  return commons;
}
