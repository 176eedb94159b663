import { SortieError } from "../basics/diagnostics.ts";
import { checkSeed } from "../basics/random.ts";
import { listOf } from "../basics/words.ts";
import { rejection } from "../dry-run/make-report.ts";
import type { Report } from "../dry-run/report.ts";
import { loadMission, type Loaded, type LoadOptions } from "../mission/load.ts";
import { checkBounds } from "./bounds.ts";
import type { CampaignReport, Check } from "./campaign-report.ts";
import { openRunner } from "./open-runner.ts";
import { reproducerOf } from "./reproduce.ts";
import { runSeeds } from "./run-seeds.ts";
import { runScenarios } from "./scenarios.ts";
import { Tally } from "./tally.ts";
import { trackedRuns } from "./track.ts";
import type { TrialResult } from "./trial.ts";

export const MAX_RUNS = 1_000_000;
export const MAX_JOBS = 1024;

export interface CampaignProgress {
  readonly done: number;
  readonly runs: number;
  /** How many runs have a finding. */
  readonly found: number;
}

export interface CampaignOptions extends LoadOptions {
  readonly runs: number;
  /** Of the first run, which has no faults; 1 if it is left out. */
  readonly seed?: number | undefined;
  /** How many run at once on this computer; without it, one for each core. With `nodes`, they run in turn, in the calling thread. */
  readonly jobs?: number | undefined;
  /** As redis://HOST:PORT. The runs are then done by `sortie worker`. */
  readonly queue?: string | undefined;
  /** Leaves out the bounds of `expect`, which say little of a few runs. The mission must then have scenarios. */
  readonly onlyScenarios?: boolean | undefined;
  /** Told of each worker that takes no part while others do. */
  readonly onNote?: ((note: string) => void) | undefined;
  /** Ends it early. The report then has what is known so far. */
  readonly signal?: AbortSignal | undefined;
  /** Called after each run. */
  readonly onProgress?: ((progress: CampaignProgress) => void) | undefined;
}

/**
 * Checks a mission, then dry-runs it many times under drawn faults. A mission that fails its check gives the report of
 * a rejected dry-run. Throws SortieError if the file cannot be opened, an option is wrong, or the queue does not work.
 */
export async function campaign(file: string, options: CampaignOptions): Promise<CampaignReport | Report> {
  return (await conductCampaign(file, options, false)).report;
}

/** A campaign's report, with what a page needs besides. */
export interface Conducted {
  readonly report: CampaignReport;
  readonly loaded: Loaded;
  readonly tally: Tally;
  /** The run without faults, if one came to an end. */
  readonly reference: TrialResult | undefined;
}

export async function conductCampaign(
  file: string,
  options: CampaignOptions,
  wantsTracks: boolean,
): Promise<Conducted | { readonly report: Report; readonly loaded: Loaded }> {
  const { runs, seed = 1, jobs = 1, signal, onProgress } = options;
  checkSeed(seed);
  if (!Number.isInteger(runs) || runs < 1 || runs > MAX_RUNS || !Number.isSafeInteger(seed + runs))
    throw new SortieError(
      "bad-option",
      `A campaign has from 1 to ${MAX_RUNS} runs.`,
      "Give a number such as --runs 1000.",
    );
  if (!Number.isInteger(jobs) || jobs < 1 || jobs > MAX_JOBS)
    throw new SortieError(
      "bad-option",
      `A campaign has from 1 to ${MAX_JOBS} jobs.`,
      "Leave it out to use every core.",
    );
  const loaded = loadMission(file, options, true);
  const { mission, diagnostics } = loaded;
  if (!mission) return { report: rejection(file, seed, diagnostics), loaded };

  const { bounds = {}, scenarios = {}, vary = {} } = mission.campaign ?? {};
  if (options.onlyScenarios && Object.keys(scenarios).length === 0)
    throw new SortieError("bad-option", `${file} has no scenarios.`, "Name some under expect.scenarios.");

  const tally = new Tally(mission);
  const tracked = wantsTracks ? trackedRuns(mission.members.length) : 0;
  const commandFor = reproducerOf(file, options);
  const count = (result: TrialResult): void => tally.add(result);
  const onDone = (done: number): void => onProgress?.({ done, runs, found: tally.found });
  const runner = await openRunner(file, mission, options);
  const runEverything = async (): Promise<{ played: Check[] } & Awaited<ReturnType<typeof runSeeds>>> => ({
    played: await runScenarios(mission, runner, signal, commandFor),
    ...(await runSeeds(runner, mission, { seed, runs, tracked, signal, count, onDone })),
  });
  const { played, reference, gaveUp } = await runEverything().finally(() => runner.close());
  const summary = tally.summarise(commandFor);
  const tripped = new Set(tally.members.flatMap(({ failsafes }) => [...failsafes]));
  const checks = [...(options.onlyScenarios ? [] : checkBounds(bounds, summary, tripped)), ...played];
  const assumptions = [...(reference?.assumptions ?? [])];
  const varied = Object.keys(vary);
  if (varied.length > 0) assumptions.push(`Every seed but 1 draws its own ${listOf(varied, "and")}.`);
  const isWhole = tally.runs === runs;
  const ok = isWhole && summary.findings.length === 0 && checks.every((check): boolean => check.ok);
  const report = {
    mission: mission.name,
    ok,
    seed,
    ...summary,
    ...(!isWhole && { interruptedOf: runs }),
    ...(gaveUp !== undefined && { gaveUp }),
    checks,
    assumptions,
    diagnostics,
  };
  return { report, loaded, tally, reference };
}
