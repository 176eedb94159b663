import { setImmediate as breathe } from "node:timers/promises";
import type { CampaignReport, Finding } from "../../campaign/campaign-report.ts";
import { conductCampaign, type CampaignOptions } from "../../campaign/campaign.ts";
import type { Report } from "../../dry-run/report.ts";
import { describeDrawn } from "../../dry-run/vary.ts";
import { changesSince } from "../../mission/bundle.ts";
import { loadMission, type Loaded } from "../../mission/load.ts";
import type { Mission } from "../../mission/mission.ts";
import { hasPlugins } from "../../mission/parcel.ts";
import { frameOf } from "./frame.ts";
import type { CampaignStory, Run, Story } from "./story.ts";
import { tellRun } from "./tell-run.ts";

/** Each is run again, and takes its share of the page's bytes. */
export const MAX_SHOWN_FINDINGS = 30;
const SHOWN_UNAVOIDABLE = 3;

type Recipe = Pick<Finding, "seed" | "faults">;

/** Does just what `campaign` does. `tell` then makes its story, for which it runs a few of its runs again. */
export async function tellCampaign(
  file: string,
  options: CampaignOptions,
): Promise<{ report: CampaignReport | Report; tell: () => Promise<Story> }> {
  const conducted = await conductCampaign(file, options, true);
  const { loaded } = conducted;
  if (!("tally" in conducted))
    return {
      report: conducted.report,
      tell: () => Promise.resolve({ kind: "campaign", ...frameOf(loaded), runs: [] }),
    };
  const { report, tally, reference } = conducted;
  const tell = async (): Promise<Story> => {
    const wanted = [
      ...worthShowing(report.findings, MAX_SHOWN_FINDINGS),
      ...worthShowing(report.unavoidable, SHOWN_UNAVOIDABLE),
    ];
    const first = reference ? [{ seed: reference.seed, faults: [] }] : [];
    const runs = await runAgain([...first, ...wanted], () => reload(file, options, loaded));
    const findings = [...report.findings, ...report.unavoidable];
    const campaign: CampaignStory = {
      report,
      runOf: findings.map((finding): number | null => {
        const index = runs.findIndex((run): boolean => keyOf(run) === keyOf(finding));
        return index < 0 ? null : index;
      }),
      drawn: findings.map(({ drawn }): string | null => (drawn ? describeDrawn(drawn) : null)),
      starts: tally.members.map(({ starts }): number[] => [...starts]),
      tracks: tally.tracks.toSorted((a, b): number => a.seed - b.seed || a.member - b.member),
    };
    return { kind: "campaign", ...frameOf(loaded, runs[0]), runs, campaign };
  };
  return { report, tell };
}

/** A finding with no time is a run that hung, exited or threw outside the tree. It would do so here, where nothing watches it. */
function worthShowing(findings: readonly Finding[], most: number): Finding[] {
  return findings.filter(({ time }): boolean => time !== undefined).slice(0, most);
}

function keyOf({ seed, faults }: { readonly seed: number; readonly faults: readonly string[] }): string {
  return [seed, ...faults].join(" ");
}

async function runAgain(recipes: readonly Recipe[], load: () => Mission | undefined): Promise<Run[]> {
  const distinct = new Map(recipes.map((recipe) => [keyOf(recipe), recipe]));
  const runs: Run[] = [];
  for (const { seed, faults } of distinct.values()) {
    // Lets Ctrl-C be heard.
    await breathe();
    try {
      const mission = load();
      if (mission) runs.push(tellRun(mission, seed, faults, { scale: 1 / distinct.size }).run);
    } catch {
      // A plugin need not do the same twice, and its file may be gone. The page says that the run is not shown.
    }
  }
  return runs;
}

/** A plugin may keep state in its module. Files that were edited meanwhile would give another mission's run. */
function reload(file: string, options: CampaignOptions, loaded: Loaded): Mission | undefined {
  if (!hasPlugins(loaded.bundle)) return loaded.mission;
  const again = loadMission(file, options, true);
  return changesSince(loaded.bundle, again.bundle).length === 0 ? again.mission : undefined;
}
