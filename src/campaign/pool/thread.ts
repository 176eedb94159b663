// The entry of a pool's threads, which scripts/build.js bundles as dist/campaign-thread.js.
import { workerData } from "node:worker_threads";
import { loadMission, type LoadOptions } from "../../mission/load.ts";
import type { Mission } from "../../mission/mission.ts";
import { runTrial } from "../run-trial.ts";
import type { Trial, TrialResult } from "../trial.ts";
import { Heartbeat } from "./heartbeat.ts";

export interface MissionSource {
  readonly file: string;
  readonly options: Omit<LoadOptions, "nodes">;
}

export interface Task {
  readonly trial: Trial;
  /** Of its heartbeat. */
  readonly memory: SharedArrayBuffer;
}

// What plugins print must not get into a result, and what one run leaves unhandled must not end another.
process.stdout.write = process.stderr.write.bind(process.stderr);
process.on("unhandledRejection", (): void => undefined);

const source = workerData as MissionSource;
let mission: Mission | undefined;

function load(): Mission {
  const { mission, diagnostics } = loadMission(source.file, source.options, true);
  if (!mission) throw new Error(diagnostics.find(({ severity }): boolean => severity === "error")?.message);
  return mission;
}

export default function runTask({ trial, memory }: Task): TrialResult {
  const heartbeat = new Heartbeat(memory);
  heartbeat.enter("loading");
  mission ??= load();
  return runTrial(mission, trial, (faults): void => heartbeat.pulse(faults));
}
