import type { CampaignOptions } from "../campaign/campaign.ts";
import { CampaignBar } from "./campaign-progress.ts";
import { onInterruption } from "./interruption.ts";
import { prepareJunit, type JunitFlags } from "./junit-file.ts";
import { loadOptionsOf, type MissionFlags } from "./options.ts";
import { EXIT, print, printAside, printJson } from "./output.ts";
import { printReport } from "./print-report.ts";
import { renderCampaign } from "./render-campaign.ts";
import { renderDiagnostics } from "./render-diagnostics.ts";

export interface CampaignFlags
  extends MissionFlags, JunitFlags, Partial<Pick<CampaignOptions, "runs" | "jobs" | "queue">> {
  readonly scenarios?: boolean;
}

/** `dry-run --runs`. */
export async function runCampaign(
  file: string,
  runs: number,
  seed: number,
  flags: CampaignFlags,
): Promise<void> {
  const { campaign } = await import("../campaign/campaign.ts");
  const record = await prepareJunit(file, flags);
  const [bar, stop] = [new CampaignBar(runs), new AbortController()];
  const underWay = campaign(file, {
    ...loadOptionsOf(flags),
    runs,
    seed,
    jobs: flags.jobs,
    queue: flags.queue,
    onlyScenarios: flags.scenarios,
    onNote: printAside,
    signal: stop.signal,
    onProgress: (progress): void => bar.update(progress),
  });
  // Only now that the mission is loaded, or Ctrl-C would not end a plugin that never finishes loading.
  const release = onInterruption((): void => stop.abort());
  const report = await record(underWay).finally((): void => bar.close());
  if (!stop.signal.aborted) release();
  if (!("runs" in report)) return printReport(file, report, flags);
  if (flags.json) printJson(report);
  else
    print([await renderDiagnostics(report.diagnostics), renderCampaign(report)].filter(Boolean).join("\n"));
  process.exitCode = report.ok ? EXIT.ok : EXIT.finding;
}
