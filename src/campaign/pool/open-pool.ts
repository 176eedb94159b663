import { availableParallelism } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { Piscina } from "piscina";
import { SortieError } from "../../basics/diagnostics.ts";
import { shippedPath } from "../../basics/shipped.ts";
import { messageOf } from "../../basics/words.ts";
import type { Parcel } from "../../mission/parcel.ts";
import { mishapOf, OUT_OF_MEMORY, type Runner, type Trial, type TrialResult } from "../trial.ts";
import { Heartbeat } from "./heartbeat.ts";
import type { Task } from "./thread.ts";
import { Watchdog } from "./watchdog.ts";

/** Of one thread. Node's --max-old-space-size overrides it. */
export const MAX_HEAP_MEGABYTES = 1024;
/** A thread that is blocked in the system cannot be ended, and the report must not wait for it. */
const CLOSING_MILLISECONDS = 2000;

export interface PoolOptions {
  readonly parcel: Parcel;
  /** How many threads; without it, one for each core. */
  readonly jobs?: number | undefined;
}

/** Runs trials on threads. Each thread loads the mission for itself. */
export function openPool({ parcel, jobs = availableParallelism() }: PoolOptions): Runner {
  const watchdog = new Watchdog();
  const threads = new Piscina<Task, TrialResult>({
    filename: shippedPath("dist", "campaign-thread.js"),
    workerData: parcel,
    minThreads: jobs,
    maxThreads: jobs,
    // Flags such as --input-type are for the caller's own script.
    execArgv: [],
    resourceLimits: { maxOldGenerationSizeMb: MAX_HEAP_MEGABYTES },
    recordTiming: false,
  });
  // A thread that dies between trials is replaced. One that dies in a trial rejects that trial.
  threads.on("error", (): void => undefined);
  let isClosed = false;

  const run = async (trial: Trial): Promise<TrialResult> => {
    const [heartbeat, hang] = [new Heartbeat(), new AbortController()];
    const endWatch = watchdog.watch(heartbeat, (): void => hang.abort());
    try {
      return await threads.run({ trial, memory: heartbeat.memory }, { signal: hang.signal });
    } catch (thrown) {
      if (isClosed) return await new Promise<never>((): void => undefined);
      const hasHung = hang.signal.aborted;
      if (heartbeat.stage !== "running") throw cannotStart(hasHung ? "It took too long." : messageOf(thrown));
      const faults = heartbeat.faults ?? trial.faults;
      return hasHung
        ? mishapOf(trial.seed, faults, "hung", "The run hung: a tick did not come to an end.")
        : mishapOf(trial.seed, faults, "threw", describeDeath(thrown));
    } finally {
      endWatch();
    }
  };
  const close = async (): Promise<void> => {
    isClosed = true;
    watchdog.stop();
    await Promise.race([threads.destroy(), sleep(CLOSING_MILLISECONDS, undefined, { ref: false })]);
  };
  return { width: jobs, run, close };
}

function describeDeath(thrown: unknown): string {
  if ((thrown as { code?: unknown } | undefined)?.code === "ERR_WORKER_OUT_OF_MEMORY") return OUT_OF_MEMORY;
  const status = /^worker exited with code: (-?\d+)/.exec(messageOf(thrown))?.[1];
  return status === undefined
    ? `The run threw: ${messageOf(thrown)}`
    : `The run called process.exit(${status}).`;
}

function cannotStart(reason: string): SortieError {
  return new SortieError(
    "bad-option",
    `A thread of the campaign could not load the mission: ${reason}`,
    "See that one dry-run works, and that its plugins can be loaded more than once and in a worker thread.",
  );
}
