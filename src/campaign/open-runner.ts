import { setImmediate as breathe } from "node:timers/promises";
import type { Mission } from "../mission/mission.ts";
import type { CampaignOptions } from "./campaign.ts";
import { runTrial } from "./run-trial.ts";
import type { Runner } from "./trial.ts";

export function openRunner(file: string, mission: Mission, options: CampaignOptions): Promise<Runner> {
  return Promise.resolve(inThisThread(mission));
}

function inThisThread(mission: Mission): Runner {
  return {
    width: 1,
    run: (trial) => breathe().then(() => runTrial(mission, trial)),
    close: () => Promise.resolve(),
  };
}
