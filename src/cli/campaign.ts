import type { CampaignOptions } from "../campaign/campaign.ts";
import { loadOptionsOf, type MissionFlags } from "./options.ts";
import { EXIT, print, printJson } from "./output.ts";
import { printReport } from "./print-report.ts";
import { renderCampaign } from "./render-campaign.ts";
import { renderDiagnostics } from "./render-diagnostics.ts";

export interface CampaignFlags
  extends MissionFlags, Partial<Pick<CampaignOptions, "runs" | "jobs" | "queue">> {}

/** `dry-run --runs`. */
export async function runCampaign(
  file: string,
  runs: number,
  seed: number,
  flags: CampaignFlags,
): Promise<void> {
  const { campaign } = await import("../campaign/campaign.ts");
  const report = await campaign(file, {
    ...loadOptionsOf(flags),
    runs,
    seed,
    jobs: flags.jobs,
    queue: flags.queue,
  });
  if (!("runs" in report)) return printReport(file, report, flags);
  if (flags.json) printJson(report);
  else
    print([await renderDiagnostics(report.diagnostics), renderCampaign(report)].filter(Boolean).join("\n"));
  process.exitCode = report.ok ? EXIT.ok : EXIT.finding;
}
