import { round } from "../../basics/units.ts";
import type { Ending } from "../../executive/events.ts";
import type { Program } from "../../tree/link/program.ts";
import { Diary } from "./diary.ts";
import type { Cast, Run, Trace } from "./story.ts";
import { Witness } from "./witness.ts";

/** Samples further apart than this many seconds are worth a note. */
const NOTABLE_STRIDE = 2;

const THINNED = {
  samples: "The track and the plots are thinned. The plots keep their peaks.",
  changes: "Some nodes changed too often for each change to be shown, so their states may lag.",
  machines: "The machines changed state too often for each change to be shown.",
  events: "Some events that came again and again are left out.",
  board: "Some keys were written too often for each value to be shown, so their values may lag.",
  plans: "There were too many plans for each to be shown.",
} as const;

function emptyTrace(): Trace {
  return {
    samples: {
      time: [],
      x: [],
      y: [],
      z: [],
      yaw: [],
      speed: [],
      altitude: [],
      battery: [],
      trueX: [],
      trueY: [],
      trueZ: [],
    },
    changes: { time: [], node: [], state: [] },
    machines: [],
    board: { time: [], key: [], value: [] },
    plans: [],
    costmaps: [],
  };
}

/** A run that is being written down: a dry-run, a log that is read or replayed, or a live run. */
export class Recording {
  readonly run: Run;
  readonly diaries: readonly Diary[];
  readonly #witnesses: Witness[] = [];
  readonly #noted = new Set<string>();

  /** `scale` multiplies the bytes that it may take. */
  constructor(casts: readonly Cast[], heading: Pick<Run, "title" | "seed" | "faults">, scale = 1) {
    const events: Run["events"] = [];
    this.diaries = casts.map(
      (cast, index) => new Diary(index, cast, emptyTrace(), events, scale / casts.length),
    );
    const members = this.diaries.map(({ trace }): Trace => trace);
    this.run = { ...heading, seconds: 0, notes: [], events, members, links: [] };
  }

  witness(member: number, program: Program): Witness {
    const diary = this.diaries[member];
    if (!diary) throw new Error(`The story has no member ${member}.`);
    return (this.#witnesses[member] ??= new Witness(diary, program));
  }

  /** Says what has been thinned so far, unless that has been said. */
  noteThinning(): void {
    const { diaries, run } = this;
    const thinned = {
      samples: diaries.some(({ sampler }): boolean => sampler.longestStride > NOTABLE_STRIDE),
      changes: diaries.some(({ states }): boolean => states.ledger.isThinned),
      machines: diaries.some(({ machines }): boolean => machines.isThinned),
      events: diaries.some(({ journal }): boolean => journal.isThinned),
      board: this.#witnesses.some(({ board }): boolean => board.isThinned),
      plans: this.#witnesses.some(({ ground }): boolean => ground.isThinned),
    };
    for (const [part, note] of Object.entries(THINNED)) {
      if (!thinned[part as keyof typeof THINNED] || this.#noted.has(part)) continue;
      this.#noted.add(part);
      run.notes.push(note);
    }
  }

  finish(seconds: number, ending: Ending | undefined): Run {
    const { run, diaries } = this;
    run.seconds = round(seconds, 3);
    for (const diary of diaries) diary.settle(true);
    this.noteThinning();
    if (!ending) return run;
    const { outcome, cause } = ending;
    const diary = diaries.find(({ cast }): boolean => cast.name === cause?.vehicle) ?? diaries[0];
    if (!diary) return run;
    const last = { ...diary.spot, time: run.seconds };
    const spot = cause && (diary.clues.spotOf(ending) ?? last);
    run.ending = { outcome, cause, ...(spot && { spot }) };
    const text = `ended as ${outcome}${cause ? ` (${cause.code}): ${cause.message}` : ""}`;
    diary.tell("ending", outcome === "success" ? "info" : "error", text, last);
    return run;
  }
}
