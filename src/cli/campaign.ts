import type { CampaignReport } from "../campaign/campaign-report.ts";
import type { CampaignOptions } from "../campaign/campaign.ts";
import type { Report } from "../dry-run/report.ts";
import { CampaignBar } from "./campaign-progress.ts";
import { onInterruption } from "./interruption.ts";
import { prepareJunit, type JunitFlags } from "./junit-file.ts";
import { loadOptionsOf, type MissionFlags } from "./options.ts";
import { EXIT, print, printAside, printJson } from "./output.ts";
import { printReport } from "./print-report.ts";
import { renderCampaign } from "./render-campaign.ts";
import { renderDiagnostics } from "./render-diagnostics.ts";
import { prepareReport, type ReportFlags } from "./report-file.ts";

export interface CampaignFlags
  extends MissionFlags, JunitFlags, ReportFlags, Partial<Pick<CampaignOptions, "runs" | "jobs" | "queue">> {
  readonly scenarios?: boolean;
}

/** `dry-run --runs`. */
export async function runCampaign(
  file: string,
  runs: number,
  seed: number,
  flags: CampaignFlags,
): Promise<void> {
  const conduct = await chooseConduct(file, flags);
  const record = await prepareJunit(file, flags);
  const [bar, stop] = [new CampaignBar(runs), new AbortController()];
  const underWay = conduct({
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
  const report = await record(underWay.then((done) => done.report)).finally((): void => bar.close());
  if (!stop.signal.aborted) release();
  // The result comes first, so that it is not lost if the page cannot be written.
  await ("runs" in report ? printCampaign(report, flags) : printReport(file, report, flags));
  await (await underWay).writePage?.();
}

type Conduct = (
  options: CampaignOptions,
) => Promise<{ report: CampaignReport | Report; writePage?: () => Promise<void> }>;

async function chooseConduct(file: string, flags: CampaignFlags): Promise<Conduct> {
  if (flags.report === undefined) {
    const { campaign } = await import("../campaign/campaign.ts");
    return async (options) => ({ report: await campaign(file, options) });
  }
  const write = await prepareReport(flags.report, flags.force);
  const { tellCampaign } = await import("../console/story/campaign.ts");
  return async (options) => {
    const { report, tell } = await tellCampaign(file, options);
    return { report, writePage: async () => write(await tell()) };
  };
}

async function printCampaign(report: CampaignReport, flags: CampaignFlags): Promise<void> {
  if (flags.json) printJson(report);
  else
    print([await renderDiagnostics(report.diagnostics), renderCampaign(report)].filter(Boolean).join("\n"));
  process.exitCode = report.ok ? EXIT.ok : EXIT.finding;
}
