import { resolve } from "node:path";
import { Option, type Command } from "commander";
import { SortieError } from "../basics/diagnostics.ts";
import type { DryRunOptions } from "../dry-run/dry-run.ts";
import type { Progress } from "../dry-run/rehearse.ts";
import type { Report } from "../dry-run/report.ts";
import { runCampaign, type CampaignFlags } from "./campaign.ts";
import { loadOptionsOf, repeatable, wholeFlag, withMissionFlags } from "./options.ts";
import { printReport } from "./print-report.ts";
import { withProgress } from "./progress-line.ts";
import { prepareReport } from "./report-file.ts";
import { clock } from "./render-text.ts";

interface Flags extends CampaignFlags {
  readonly seed: string;
  readonly fault?: string[];
  readonly log?: string;
  readonly force?: boolean;
}

export function addDryRun(program: Command): void {
  withMissionFlags(program.command("dry-run"))
    .description("check a mission, then run it in the simulator")
    .argument("<file>")
    .option("--seed <n>", "the same seed gives the same run", "1")
    .option(
      "--fault <kind@time[+duration]>",
      "inject a fault; NAME:KIND@TIME picks a member of a fleet (repeatable)",
      repeatable,
    )
    .option("--log <file>", "write the run's log, in MCAP")
    .option(
      "--report <file>",
      "write the console's page for the run or the campaign, as one HTML file that works offline",
    )
    .option("--force", "replace the log, the report or the JUnit file if it exists")
    .option("--runs <n>", "run a campaign: this many runs, under drawn faults", wholeFlag(1, Infinity))
    .option(
      "--jobs <n>",
      "how many runs of a campaign go on at once (default: one for each core)",
      wholeFlag(1, Infinity),
    )
    .addOption(
      new Option("--scenarios", "run the mission once without faults, and then its scenarios").conflicts([
        "runs",
        "fault",
        "log",
      ]),
    )
    .option("--junit <file>", "write the result of --runs or --scenarios as JUnit XML")
    .option("--queue <url>", "have sortie worker do the runs of a campaign, through redis://HOST:PORT")
    .addHelpText("after", "\nExample:\n  sortie dry-run trees/loop.yaml --fault leak@80")
    .action(async (file: string, flags: Flags): Promise<void> => {
      const seed = /^\d+$/.test(flags.seed) ? Number(flags.seed) : NaN;
      const runs = flags.scenarios ? 1 : flags.runs;
      checkCombination({ ...flags, runs });
      if (runs !== undefined) return runCampaign(file, runs, seed, flags);
      const rehearse = await chooseRehearsal(file, flags);
      const options = {
        ...loadOptionsOf(flags),
        seed,
        faults: flags.fault,
        log: flags.log,
        force: flags.force,
      };
      const report = withProgress(describeProgress, (onProgress) => rehearse({ ...options, onProgress }));
      await printReport(file, report, flags);
    });
}

/** Loaded here, so that other commands do not wait for the simulator and the state machines. */
async function chooseRehearsal(file: string, flags: Flags): Promise<(options: DryRunOptions) => Report> {
  if (flags.report === undefined) {
    const { dryRun } = await import("../dry-run/dry-run.ts");
    return (options) => dryRun(file, options);
  }
  const write = await prepareReport(flags.report, flags.force);
  const { tellDryRun } = await import("../console/story/tell-run.ts");
  return (options) => {
    const { story, report } = tellDryRun(file, options);
    write(story);
    return report;
  };
}

/** A flag that would have no effect is refused, so that nobody trusts a result that it had no part in. */
function checkCombination({ runs, jobs, queue, fault, log, junit, report }: Flags): void {
  const refuse = (message: string, remedy: string): never => {
    throw new SortieError("bad-option", message, remedy);
  };
  if (
    report !== undefined &&
    [log, junit].some((other) => other !== undefined && resolve(other) === resolve(report))
  )
    refuse(`${report} is named for two files.`, "Give --report a name of its own, such as run.html.");
  if (runs === undefined) {
    if (junit !== undefined) refuse("--junit is for a campaign.", "Add --runs N, or --scenarios.");
    if (jobs !== undefined || queue !== undefined)
      refuse(
        `${jobs === undefined ? "--queue" : "--jobs"} is for a campaign.`,
        "Add a number of runs, such as --runs 1000.",
      );
  } else if (fault !== undefined)
    refuse(
      "A campaign draws its own faults, so --fault cannot go with --runs.",
      "Leave out --runs to try this fault once, or make it a scenario in the mission's expect.",
    );
  else if (log !== undefined)
    refuse(
      "A log holds one run, so --log cannot go with --runs.",
      "Add --log to the command that a finding prints.",
    );
  else if (jobs !== undefined && queue !== undefined)
    refuse(
      "With --queue the workers do the runs, so --jobs has no effect here.",
      "Give --jobs to sortie worker.",
    );
}

function describeProgress({ seconds, duration, score }: Progress): string {
  const whole = duration === undefined ? "" : ` of ${clock(duration)}`;
  return `Rehearsed ${clock(seconds)}${whole}${score === undefined ? "" : `, score ${score.toFixed(0)}`}`;
}
