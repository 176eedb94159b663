import { Option, type Command } from "commander";
import { SortieError } from "../basics/diagnostics.ts";
import type { Berth, Reach } from "../console/server/address.ts";
import type { Desk } from "../console/server/desk.ts";
import { announce, withBerth } from "./console-flags.ts";
import { interruption } from "./interruption.ts";
import { loadOptionsOf, repeatable, wholeFlag, withMissionFlags, type MissionFlags } from "./options.ts";
import { print, printAside, printJson } from "./output.ts";
import { withProgress } from "./progress-line.ts";
import { clock } from "./render-text.ts";
import { prepareReport, type ReportFlags } from "./report-file.ts";

interface Flags extends MissionFlags, ReportFlags, Berth {
  readonly open: boolean;
  readonly seed?: number;
  readonly fault?: string[];
  readonly trustPlugins?: boolean;
}

export function addConsole(program: Command): void {
  withBerth(withMissionFlags(program.command("console")))
    .description("show a log in the browser, or a mission's dry-run, which is made again on every save")
    .argument("<file>")
    .option("--no-open", "only print the address")
    .option("--seed <n>", "of a mission's dry-run (default: 1)", wholeFlag(0, Number.MAX_SAFE_INTEGER))
    .option(
      "--fault <kind@time[+duration]>",
      "inject a fault into a mission's dry-run (repeatable)",
      repeatable,
    )
    .addOption(new Option("--trust-plugins", "run the plugins that a log names").conflicts("plugin"))
    .addOption(
      new Option("--report <file>", "write a log's page as one HTML file, and serve nothing").conflicts([
        "host",
        "port",
      ]),
    )
    .option("--force", "let the report replace a file that is not a report")
    .addHelpText("after", "\nExample:\n  sortie console trees/loop.yaml --fault leak@80")
    .action(async (file: string, flags: Flags): Promise<void> => {
      const { isLog } = await import("../console/server/is-log.ts");
      const ofLog = isLog(file);
      checkCombination(file, ofLog, flags);
      if (flags.report !== undefined) return writeReport(file, flags.report, flags);
      await serve(await (ofLog ? logDesk(file, flags) : workbench(file, flags)), flags);
    });
}

/** A flag that would have no effect is refused. */
function checkCombination(
  file: string,
  ofLog: boolean,
  { seed, fault, vehicle, set, report, trustPlugins }: Flags,
): void {
  const others = ofLog ? { seed, fault, vehicle, set } : { report, "trust-plugins": trustPlugins };
  const [flag] = Object.entries(others).find(([, value]): boolean => value !== undefined) ?? [];
  if (flag === undefined) return;
  throw new SortieError(
    "bad-option",
    `--${flag} is for ${ofLog ? `a mission, and ${file} is a log` : `a log, and ${file} is not one`}.`,
    flag === "report" ? "For a mission's report, use sortie dry-run --report." : "Leave it out.",
  );
}

async function logDesk(file: string, { plugin, trustPlugins }: Flags): Promise<Desk> {
  const { LogDesk } = await import("../console/server/log-desk.ts");
  return new LogDesk(file, { plugins: plugin, trustPlugins }, printAside);
}

async function workbench(file: string, flags: Flags): Promise<Desk> {
  const { Workbench } = await import("../console/server/workbench.ts");
  return new Workbench(file, loadOptionsOf(flags), { faults: flags.fault ?? [], seed: flags.seed ?? 1 });
}

async function serve(desk: Desk, flags: Flags): Promise<void> {
  const { serveDesk } = await import("../console/server/desk.ts");
  const { hasDisplay, openBrowser } = await import("../console/server/open-browser.ts");
  const onOpen = (reach: Reach): void => {
    const [url = ""] = reach.urls;
    announce(reach, flags.json ? printAside : print);
    if (flags.json) printJson({ ok: true, url });
    printAside("Ctrl-C ends it.");
    if (flags.open && process.stdout.isTTY && hasDisplay()) openBrowser(url);
  };
  await serveDesk(desk, flags, { onOpen, stopped: interruption() });
}

async function writeReport(log: string, report: string, flags: Flags): Promise<void> {
  const write = await prepareReport(report, flags.force);
  const { storyOfLog } = await import("../console/story/tell-log.ts");
  const { replayedStory } = await import("../console/story/retell-log.ts");
  const options = { plugins: flags.plugin, trustPlugins: flags.trustPlugins };
  const quick = storyOfLog(log, options);
  const deep = withProgress(
    (seconds: number): string => `Replayed ${clock(seconds)}`,
    (onProgress) => replayedStory(log, quick, { ...options, onProgress }),
  );
  write(deep ?? quick);
  if (flags.json) printJson({ ok: true, report });
  else print(`Wrote ${report}.`);
}
