import { availableParallelism } from "node:os";
import { setImmediate as breathe } from "node:timers/promises";
import { loadMission } from "../mission/load.ts";
import type { Mission } from "../mission/mission.ts";
import { hasPlugins, packParcel } from "../mission/parcel.ts";
import type { CampaignOptions } from "./campaign.ts";
import { runTrial } from "./run-trial.ts";
import type { Runner } from "./trial.ts";

export async function openRunner(file: string, mission: Mission, options: CampaignOptions): Promise<Runner> {
  const { nodes = [], runs, jobs = availableParallelism(), queue, onNote } = options;
  if (queue !== undefined) {
    const parcel = packParcel(file, options);
    return (await import("./queue/open-queue.ts")).openQueue({ queue, name: mission.name, parcel, onNote });
  }
  // Functions cannot be sent to another thread.
  if (nodes.length > 0) return inThisThread(file, mission, options);
  const parcel = packParcel(file, options);
  const { openPool } = await import("./pool/open-pool.ts");
  // The first run is alone.
  return openPool({ parcel, jobs: Math.min(jobs, Math.max(runs - 1, 1)) });
}

function inThisThread(file: string, mission: Mission, options: CampaignOptions): Runner {
  const reload = (): Mission => loadMission(file, options, true).mission ?? mission;
  const load = hasPlugins(loadMission(file, options, true).bundle) ? reload : (): Mission => mission;
  return {
    width: 1,
    run: (trial) => breathe().then(() => runTrial(load, trial)),
    close: () => Promise.resolve(),
  };
}
