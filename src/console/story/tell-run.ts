import type { Commons } from "../../dry-run/commons.ts";
import { dryRunWith, type DryRunOptions } from "../../dry-run/dry-run.ts";
import type { Participant } from "../../dry-run/participant.ts";
import type { Probe } from "../../dry-run/probe.ts";
import { rehearse } from "../../dry-run/rehearse.ts";
import type { Report } from "../../dry-run/report.ts";
import type { LogObserver } from "../../log/log.ts";
import type { Mission } from "../../mission/mission.ts";
import { parseFault } from "../../mission/parse-fault.ts";
import { Gradebook } from "./gradebook.ts";
import { LinkNotes } from "./link-notes.ts";
import { castsOf, frameOf } from "./frame.ts";
import { Recording } from "./recording.ts";
import type { Run, Story } from "./story.ts";
import type { Witness } from "./witness.ts";

/** What an executive believed is shown for this long after it has ended. */
const BELIEF_SECONDS = 0.25;

const GRADES_THINNED =
  "There were too many pictures of the points for each to be shown, so a point's quality may lag.";

export interface TellOptions extends Pick<DryRunOptions, "onProgress"> {
  /** Multiplies the bytes that the run may take, for a story that holds many runs. */
  readonly scale?: number;
}

/** Dry-runs a checked mission. `faults` are as --fault takes them; a wrong one throws SortieError. */
export function tellRun(
  mission: Mission,
  seed: number,
  faults: readonly string[],
  { onProgress, scale }: TellOptions = {},
): { run: Run; report: Report } {
  const probe = new Teller(mission, seed, faults, scale);
  const report = {
    ...rehearse(mission, seed, faults.map(parseFault), { onProgress, probe }),
    diagnostics: [],
  };
  return { run: probe.finish(report), report };
}

/** Does just what `dryRun` does, and tells its story too. */
export function tellDryRun(file: string, options: DryRunOptions = {}): { story: Story; report: Report } {
  const { seed = 1, faults = [] } = options;
  let teller: Teller | undefined;
  const { loaded, report } = dryRunWith(
    file,
    options,
    (mission) => (teller = new Teller(mission, seed, faults)),
  );
  const run = teller?.finish(report);
  return { story: { kind: "dry-run", ...frameOf(loaded, run), runs: run ? [run] : [] }, report };
}

export function storyOfDryRun(file: string, options: DryRunOptions = {}): Story {
  return tellDryRun(file, options).story;
}

class Teller implements Probe {
  readonly #recording: Recording;
  readonly #witnesses: readonly Witness[];
  readonly #links: LinkNotes;
  readonly #gradebook: Gradebook;
  readonly #told = new WeakSet<object>();
  readonly #ranAt: number[] = [];
  #crew: readonly Participant[] = [];
  #score = 0;

  constructor(mission: Mission, seed: number, faults: readonly string[], scale?: number) {
    const title = `seed ${seed}${faults.length > 0 ? `, with ${faults.join(", ")}` : ""}`;
    this.#recording = new Recording(castsOf(mission), { title, seed, faults }, scale);
    this.#gradebook = new Gradebook(scale);
    this.#links = new LinkNotes(mission, this.#recording.run);
    this.#witnesses = mission.members.map(({ orders }, index) =>
      this.#recording.witness(index, orders.program),
    );
  }

  observer(member: number): LogObserver {
    const { onStart, onEnd, onAnswer } = this.#witness(member);
    // Events are taken from the recorder, which has given them their times.
    return { onStart, onEnd, onAnswer, onEvent: (): void => undefined };
  }

  beforeTick(time: number, crew: readonly Participant[]): void {
    if (crew !== this.#crew) this.#join(crew);
    for (const [index, member] of crew.entries()) {
      const { diary } = this.#witness(index);
      for (const violation of member.violations) diary.violation(violation);
      diary.time = time;
    }
  }

  beforeMove(time: number): void {
    for (const [index, { mind, truth, isRunning, isDone }] of this.#crew.entries()) {
      if (isDone) continue;
      const witness = this.#witness(index);
      if (isRunning) this.#ranAt[index] = time;
      this.#sample(index, mind, truth);
      witness.settle(mind);
      witness.ground.look(time, mind.navigator);
    }
  }

  betweenTicks(time: number, commons: readonly Commons[]): void {
    this.#links.look(time, commons);
    for (const { score = 0, qualities } of commons) {
      if (!qualities || score === this.#score) continue;
      this.#score = score;
      this.#gradebook.note(time, qualities);
    }
  }

  finish({ outcome, cause, seconds, assumptions, events }: Report): Run {
    const recording = this.#recording;
    for (const [index, { mind, truth, violations, simulator }] of this.#crew.entries()) {
      const witness = this.#witness(index);
      for (const violation of violations) witness.diary.violation(violation);
      witness.diary.time = simulator.time;
      this.#sample(index, mind, truth);
      witness.settle(mind, true);
    }
    // The radio's faults befall no one vehicle's simulator, and may be the ground station's.
    for (const event of events) {
      if (event.type !== "fault" || this.#told.has(event)) continue;
      const member = this.#crew.findIndex(({ name }): boolean => name === event.vehicle);
      const { diary } = this.#witness(Math.max(member, 0));
      const text = `fault: ${event.kind}${member < 0 ? `, at ${event.vehicle}` : ""}`;
      diary.journal.add({ time: event.time, member: diary.member, type: "fault", level: "warning", text });
    }
    recording.run.grades = this.#gradebook.pack();
    recording.run.notes.push(...assumptions, ...(this.#gradebook.isThinned ? [GRADES_THINNED] : []));
    return recording.finish(seconds, outcome === "rejected" ? undefined : { outcome, cause });
  }

  /** A run's last moment, at which the page opens, comes just after its executive's last tick. */
  #sample(member: number, mind: Participant["mind"], truth: Participant["truth"]): void {
    const witness = this.#witness(member);
    if (witness.diary.time - (this.#ranAt[member] ?? -Infinity) <= BELIEF_SECONDS)
      witness.sample(mind, truth);
    else witness.diary.sample(undefined, truth);
  }

  #join(crew: readonly Participant[]): void {
    this.#crew = crew;
    for (const [index, { recorder }] of crew.entries()) {
      recorder.listener = (event): void => {
        if (event.type === "fault") this.#told.add(event);
        this.#witness(index).diary.event(event, event.time);
      };
      recorder.events.list().forEach(recorder.listener);
    }
  }

  #witness(member: number): Witness {
    const witness = this.#witnesses[member];
    if (!witness) throw new Error(`The mission has no member ${member}.`);
    return witness;
  }
}
