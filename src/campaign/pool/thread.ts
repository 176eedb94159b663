// The entry of a pool's threads, which scripts/build.js bundles as dist/campaign-thread.js.
import { workerData } from "node:worker_threads";
import type { Mission } from "../../mission/mission.ts";
import { hasPlugins, loadParcel, type Parcel } from "../../mission/parcel.ts";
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

const parcel = workerData as Parcel;
let loaded: Mission | undefined;

export default function runTask({ trial, memory }: Task): TrialResult {
  const heartbeat = new Heartbeat(memory);
  heartbeat.enter("loading");
  const mission = (loaded ??= loadParcel(parcel));
  return runTrial(mission, trial, (faults): void => heartbeat.pulse(faults));
}
