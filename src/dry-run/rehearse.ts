import { merged } from "../basics/records.ts";
import { TICKS_PER_SECOND } from "../basics/time.ts";
import type { LogWriter } from "../log/log.ts";
import { seedOf } from "../mission/mission.ts";
import type { Mission } from "../mission/mission.ts";
import type { Inputs } from "../vehicle/inputs.ts";
import { commonsOf, isOfRadio } from "./commons-of.ts";
import type { Commons } from "./commons.ts";
import { reportOf } from "./make-report.ts";
import { assignFaults, type AimedFault } from "../mission/parse-fault.ts";
import { Participant } from "./participant.ts";
import { surroundingsOf } from "./plain-world.ts";
import type { Probe } from "./probe.ts";
import type { Report } from "./report.ts";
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

interface Onlookers {
  readonly onProgress?: ((progress: Progress) => void) | undefined;
  readonly log?: LogWriter | undefined;
  readonly probe?: Probe | undefined;
}

/** Runs a checked mission in the simulator, under the judge. */
export function rehearse(
  mission: Mission,
  seed: number,
  faults: readonly AimedFault[],
  { onProgress, log, probe }: Onlookers = {},
): Omit<Report, "diagnostics"> {
  const { members } = mission;
  const ownFaults = assignFaults(faults, members);
  const assumptions = [...(mission.assumptions ?? [])];
  const crew = members.map((member, index): Participant => {
    const surroundings = surroundingsOf(member, mission, seed);
    assumptions.push(...surroundings.assumptions, ...startCaveats(member));
    const aboard = ownFaults[index]?.filter((fault): boolean => !isOfRadio(fault));
    return new Participant(
      member,
      surroundings,
      seedOf(member, mission, seed),
      aboard ?? [],
      log && { log, index },
      probe?.observer(index),
    );
  });
  const commons = commonsOf(mission, crew, seed, faults);

  const duration = members[0].orders.inspection?.duration;
  let ticks = 0;
  probe?.betweenTicks?.(0, commons);
  while (crew.some(({ isDone }): boolean => !isDone)) {
    probe?.beforeTick(ticks / TICKS_PER_SECOND, crew);
    tick(crew, commons, ticks++, probe);
    probe?.betweenTicks?.(ticks / TICKS_PER_SECOND, commons);
    if (onProgress && ticks % TICKS_PER_PROGRESS === 0) {
      const score = commons.find((part): boolean => part.score !== undefined)?.score;
      onProgress({ seconds: ticks / TICKS_PER_SECOND, duration, score });
    }
  }
  return reportOf(mission, crew, commons, { seed, seconds: ticks / TICKS_PER_SECOND, assumptions });
}

/** Every member decides before any moves, so that none gains by its place in the list. */
function tick(
  crew: readonly Participant[],
  commons: readonly Commons[],
  ticks: number,
  probe: Probe | undefined,
): void {
  const time = ticks / TICKS_PER_SECOND;
  for (let index = 0; index < crew.length; index++) {
    const member = crew[index];
    if (!member?.isRunning) continue;
    let inputs: Inputs = member.sense();
    for (const part of commons) {
      const more = part.sense?.(index, time);
      if (more) inputs = merged(inputs, more) as Inputs;
    }
    const outputs = member.decide(inputs);
    for (const part of commons) part.hear?.(index, outputs, time);
  }
  probe?.beforeMove?.(time);
  for (const member of crew) member.move();
  for (const part of commons) part.advance?.((ticks + 1) / TICKS_PER_SECOND);
  for (const member of crew) member.takeStock();
  for (const part of commons) if (part.isOver) for (const member of crew) member.stop();
}
