// The entry of a pool's threads, which scripts/build.js bundles as dist/campaign-thread.js.
import { workerData } from "node:worker_threads";
import type { Mission } from "../../mission/mission.ts";
import type { Parcel } from "../../mission/parcel.ts";
import { loaderOf } from "./loader.ts";
import { runTrial } from "../run-trial.ts";
import type { Trial, TrialResult } from "../trial.ts";
import { Heartbeat } from "./heartbeat.ts";

export interface Task {
  readonly trial: Trial;
  /** Of its heartbeat. */
  readonly memory: SharedArrayBuffer;
}

// What plugins print must not get into a result, and what one run leaves unhandled must not end another.
process.stdout.write = process.stderr.write.bind(process.stderr);
process.on("unhandledRejection", (): void => undefined);

const load = loaderOf(workerData as Parcel);

export default function runTask({ trial, memory }: Task): TrialResult {
  const heartbeat = new Heartbeat(memory);
  const loadWatched = (): Mission => {
    heartbeat.enter("loading");
    return load();
  };
  // Loaded before the trial, so that a mission that this thread cannot load is an error, and not a finding.
  const ready = [loadWatched()];
  return runTrial(
    (): Mission => ready.pop() ?? loadWatched(),
    trial,
    (faults): void => heartbeat.pulse(faults),
  );
}
