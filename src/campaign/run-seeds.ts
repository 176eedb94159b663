import type { Mission } from "../mission/mission.ts";
import { drawTrial, type Reference } from "./draw.ts";
import { runAll } from "./run-all.ts";
import { OUT_OF_MEMORY, type Runner, type Trial, type TrialResult } from "./trial.ts";

/** Each run that hangs or runs out of memory costs many seconds, and one more would tell nothing new. */
export const MAX_STUCK_RUNS = 20;
/** Without a run that came to an end, there is nothing to aim faults at. */
const REFERENCE_TRIES = 3;

interface Plan {
  readonly seed: number;
  readonly runs: number;
  /** How many of them, from the first, give their tracks. */
  readonly tracked: number;
  readonly signal: AbortSignal | undefined;
  /** Called in the order of the seeds, so that a campaign that gives up has the same runs however it was run. */
  readonly count: (result: TrialResult) => void;
  /** Called as each run ends, with how many have. */
  readonly onDone: (done: number) => void;
}

export interface SeedsRun {
  /** The first run, without faults, that came to an end. */
  readonly reference?: TrialResult | undefined;
  /** Why the rest were not worth running. */
  readonly gaveUp?: string | undefined;
}

/** Runs the reference, and then every other seed under its drawn faults. */
export async function runSeeds(runner: Runner, mission: Mission, plan: Plan): Promise<SeedsRun> {
  const { seed, runs, tracked, signal, count, onDone } = plan;
  for (let done = 0; done < runs && !signal?.aborted; done++) {
    if (done === REFERENCE_TRIES)
      return { gaveUp: `none of the first ${done} runs came to an end, though they had no faults` };
    const results: TrialResult[] = [];
    await runAll(
      runner,
      [{ seed: seed + done, faults: [], purpose: "reference", isTracked: done < tracked }],
      signal,
      (result): void => {
        results.push(result);
        count(result);
        onDone(done + 1);
      },
    );
    const [reference] = results;
    if (!reference?.moments) continue;
    const aims = { seconds: reference.seconds, moments: reference.moments };
    return { reference, gaveUp: await runDrawn(runner, mission, aims, done + 1, plan) };
  }
  return {};
}

async function runDrawn(
  runner: Runner,
  mission: Mission,
  reference: Reference,
  done: number,
  { seed, runs, tracked, signal, count, onDone }: Plan,
): Promise<string | undefined> {
  const early = new Map<number, TrialResult>();
  const stop = new AbortController();
  const interrupt = (): void => stop.abort();
  const [first, end] = [seed + done, seed + runs];
  let [next, stuck] = [first, 0];
  const take = (result: TrialResult): void => {
    early.set(result.seed, result);
    for (let due = early.get(next); due && stuck < MAX_STUCK_RUNS; due = early.get(next)) {
      early.delete(next++);
      count(due);
      if (due.cause?.code === "hung" || due.cause?.message === OUT_OF_MEMORY) stuck += 1;
    }
    onDone(++done);
    if (stuck === MAX_STUCK_RUNS) stop.abort();
  };
  function* trials(): Generator<Trial> {
    for (let each = first; each < end; each++)
      yield { ...drawTrial(mission, reference, each), isTracked: each < seed + tracked };
  }

  if (signal?.aborted) return undefined;
  signal?.addEventListener("abort", interrupt);
  try {
    await runAll(runner, trials(), stop.signal, take);
  } finally {
    signal?.removeEventListener("abort", interrupt);
  }
  if (stuck === MAX_STUCK_RUNS && next < end) return `${stuck} runs hung or ran out of memory`;
  for (const result of early.values()) count(result);
  return undefined;
}
