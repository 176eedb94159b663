import { availableParallelism } from "node:os";
import { setImmediate as breathe } from "node:timers/promises";
import type { Mission } from "../mission/mission.ts";
import { packParcel } from "../mission/parcel.ts";
import type { CampaignOptions } from "./campaign.ts";
import { runTrial } from "./run-trial.ts";
import type { Runner } from "./trial.ts";

export async function openRunner(file: string, mission: Mission, options: CampaignOptions): Promise<Runner> {
  const { nodes = [], runs, jobs = availableParallelism() } = options;
  // Functions cannot be sent to another thread.
  if (nodes.length > 0) return inThisThread(mission);
  const { openPool } = await import("./pool/open-pool.ts");
  return openPool({ parcel: packParcel(file, options), jobs: Math.min(jobs, runs) });
}

function inThisThread(mission: Mission): Runner {
  return {
    width: 1,
    run: (trial) => breathe().then(() => runTrial(mission, trial)),
    close: () => Promise.resolve(),
  };
}
