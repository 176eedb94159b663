import { SortieError } from "../basics/diagnostics.ts";
import { checkSeed } from "../basics/random.ts";
import { rejection } from "../dry-run/make-report.ts";
import type { Report } from "../dry-run/report.ts";
import { loadMission, type LoadOptions } from "../mission/load.ts";
import type { Mission } from "../mission/mission.ts";
import type { CampaignReport } from "./campaign-report.ts";
import { drawTrial } from "./draw.ts";
import { openRunner } from "./open-runner.ts";
import { reproducerOf } from "./reproduce.ts";
import { runAll } from "./run-all.ts";
import { Tally } from "./tally.ts";
import type { Trial, TrialResult } from "./trial.ts";

export const MAX_RUNS = 1_000_000;

export interface CampaignOptions extends LoadOptions {
  readonly runs: number;
  /** Of the first run, which has no faults; 1 if it is left out. */
  readonly seed?: number | undefined;
  /** How many run at once on this computer; without it, one for each core. */
  readonly jobs?: number | undefined;
  /** As redis://HOST:PORT. The runs are then done by `sortie worker`. */
  readonly queue?: string | undefined;
  /** Ends it early. The report then has what is known so far. */
  readonly signal?: AbortSignal | undefined;
  /** Called after each run. `found` counts the runs that have a finding. */
  readonly onProgress?: ((progress: { done: number; runs: number; found: number }) => void) | undefined;
}

/**
 * Checks a mission, then dry-runs it many times under drawn faults. A mission that fails its check gives the report of
 * a rejected dry-run. Throws SortieError if the file cannot be opened, an option is wrong, or the queue does not work.
 */
export async function campaign(file: string, options: CampaignOptions): Promise<CampaignReport | Report> {
  const { runs, seed = 1, signal, onProgress } = options;
  checkSeed(seed);
  if (!Number.isInteger(runs) || runs < 1 || runs > MAX_RUNS || !Number.isSafeInteger(seed + runs))
    throw new SortieError(
      "bad-option",
      `A campaign has from 1 to ${MAX_RUNS} runs.`,
      "Give a number such as --runs 1000.",
    );
  const { mission, diagnostics } = loadMission(file, options, true);
  if (!mission) return rejection(file, seed, diagnostics);

  const tally = new Tally(mission);
  const commandFor = reproducerOf(file, options);
  let reference: TrialResult | undefined;
  const count = (result: TrialResult): void => {
    tally.add(result);
    reference ??= result;
    onProgress?.({ done: tally.runs, runs, found: tally.found });
  };
  const runner = await openRunner(file, mission, options);
  try {
    await runAll(runner, [{ seed, faults: [], purpose: "reference" }], signal, count);
    if (reference) await runAll(runner, drawAll(mission, reference, runs), signal, count);
  } finally {
    await runner.close();
  }
  const summary = tally.summarise(commandFor);
  const checks: CampaignReport["checks"] = [];
  const assumptions = [...(reference?.assumptions ?? [])];
  const isWhole = tally.runs === runs;
  const ok = isWhole && summary.findings.length === 0 && checks.every((check): boolean => check.ok);
  return {
    mission: mission.name,
    ok,
    seed,
    ...summary,
    ...(!isWhole && { interruptedOf: runs }),
    checks,
    assumptions,
    diagnostics,
  };
}

function* drawAll(mission: Mission, { seed, seconds, moments }: TrialResult, runs: number): Generator<Trial> {
  const reference = { seconds, moments: moments ?? { nodes: [], modes: [], extremes: [] } };
  for (let run = 1; run < runs; run++) yield drawTrial(mission, reference, seed + run);
}
