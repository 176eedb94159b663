import { TICKS_PER_SECOND } from "../basics/time.ts";
import type { LogWriter } from "../log/log.ts";
import { seedOf } from "../mission/mission.ts";
import type { Mission } from "../mission/mission.ts";
import { structureOf } from "../simulator/structure/structure.ts";
import type { Inputs } from "../vehicle/inputs.ts";
import { flies } from "../vehicle/media.ts";
import { GROUND_STATION } from "../vehicle/radio.ts";
import { Airwaves } from "./airwaves.ts";
import { Collisions } from "./collisions.ts";
import type { Commons } from "./commons.ts";
import { Countdown } from "./countdown.ts";
import { reportOf } from "./make-report.ts";
import { assignFaults, befallsGroundStation, type AimedFault } from "./parse-fault.ts";
import { Participant } from "./participant.ts";
import { surroundingsOf } from "./plain-world.ts";
import type { Report } from "./report.ts";
import { Scoring } from "./scoring.ts";
import { startCaveats } from "./start-caveats.ts";

const TICKS_PER_PROGRESS = 5 * TICKS_PER_SECOND;

/** How far a dry-run has come. */
export interface Progress {
  /** Of mission time. */
  readonly seconds: number;
  /** The mission's `inspection.duration`, if it has one. */
  readonly duration: number | undefined;
  /** Of the inspection, as delivered so far. */
  readonly score: number | undefined;
}

/** Runs a checked mission in the simulator, under the judge. */
export function rehearse(
  mission: Mission,
  seed: number,
  faults: readonly AimedFault[],
  onProgress?: (progress: Progress) => void,
  log?: LogWriter,
): Omit<Report, "diagnostics"> {
  const { members } = mission;
  const ownFaults = assignFaults(faults, members);
  const assumptions = [...(mission.assumptions ?? [])];
  const crew = members.map((member, index): Participant => {
    const surroundings = surroundingsOf(member, mission);
    assumptions.push(...surroundings.assumptions, ...startCaveats(member));
    const aboard = ownFaults[index]?.filter((fault): boolean => !isOfRadio(fault));
    return new Participant(
      member,
      surroundings,
      seedOf(member, mission, seed),
      aboard ?? [],
      log && { log, index },
    );
  });
  const radioFaults = [
    ...ownFaults,
    faults.filter((fault): boolean => befallsGroundStation(fault, members)),
  ].map((own) => own.filter(isOfRadio));
  const commons = commonsOf(mission, crew, seed, radioFaults);

  const duration = members[0].orders.inspection?.duration;
  let ticks = 0;
  while (crew.some(({ isDone }): boolean => !isDone)) {
    tick(crew, commons, ticks++);
    if (onProgress && ticks % TICKS_PER_PROGRESS === 0) {
      const score = commons.find((part): boolean => part.score !== undefined)?.score;
      onProgress({ seconds: ticks / TICKS_PER_SECOND, duration, score });
    }
  }
  return reportOf(mission, crew, commons, { seed, seconds: ticks / TICKS_PER_SECOND, assumptions });
}

function isOfRadio({ kind }: AimedFault): boolean {
  return kind === "comms";
}

/** In the order in which they advance. Collisions come first, so that a wreck does nothing more. */
function commonsOf(
  { members, radio = {} }: Mission,
  crew: readonly Participant[],
  seed: number,
  faults: readonly AimedFault[][],
): Commons[] {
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

/** Every member decides before any moves, so that none gains by its place in the list. */
function tick(crew: readonly Participant[], commons: readonly Commons[], ticks: number): void {
  const time = ticks / TICKS_PER_SECOND;
  for (let index = 0; index < crew.length; index++) {
    const member = crew[index];
    if (!member?.isRunning) continue;
    let inputs: Inputs = member.sense();
    for (const part of commons) {
      const more = part.sense?.(index, time);
      if (more) inputs = { ...inputs, ...more };
    }
    const outputs = member.decide(inputs);
    for (const part of commons) part.hear?.(index, outputs, time);
  }
  for (const member of crew) member.move();
  for (const part of commons) part.advance?.((ticks + 1) / TICKS_PER_SECOND);
  for (const member of crew) member.takeStock();
  for (const part of commons) if (part.isOver) for (const member of crew) member.stop();
}
