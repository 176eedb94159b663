import { Option, type Command } from "commander";
import { DRIVES } from "../adapters/link.ts";
import { SortieError } from "../basics/diagnostics.ts";
import type { Berth } from "../console/server/address.ts";
import type { LiveConsole } from "../console/server/live-console.ts";
import type { Briefing } from "../live/briefing.ts";
import { CLOCKS } from "../live/metronome.ts";
import type { RunOptions } from "../live/options.ts";
import type { Run } from "../live/run.ts";
import { GROUND_STATION } from "../vehicle/radio.ts";
import { announce, withBerth } from "./console-flags.ts";
import { ask, guard, hasTerminal, takeCommands } from "./operator.ts";
import { MENDABLE } from "../live/break-off.ts";
import { durationFlag, loadOptionsOf, repeatable, wholeFlag, withMissionFlags } from "./options.ts";
import type { MissionFlags } from "./options.ts";
import { printAside } from "./output.ts";
import { printReport } from "./print-report.ts";
import { ProgressLine } from "./progress-line.ts";
import { renderDiagnostics } from "./render-diagnostics.ts";
import { renderBriefing, renderStatus } from "./render-live.ts";
import { renderEvent } from "./render-timeline.ts";

interface Flags
  extends
    MissionFlags,
    Berth,
    Pick<
      RunOptions,
      "link" | "as" | "clock" | "allow" | "drive" | "systemId" | "target" | "wait" | "seed" | "log" | "resume"
    > {
  readonly yes?: boolean;
  readonly console?: boolean;
  readonly assume?: "done" | "not-done";
  readonly signingKeyFile?: string;
}

export function addRun(program: Command): void {
  const command = withMissionFlags(program.command("run"))
    .description("check a mission and the vehicle on a link, then run it there")
    .argument("<file>")
    .requiredOption(
      "--link <url>",
      "udpin://, udpout:// or tcp:// with HOST:PORT; serial://DEVICE?baud=N; or ros2://NAMESPACE?interface=NAME",
    )
    .option("--yes", "arm without asking")
    .option("--log <file>", "where to write the log (default: a new file in ./logs)")
    .option("--resume <log>", "go on from the log of a run that did not finish")
    .addOption(
      new Option("--assume <result>", "on resuming, what became of a drop whose result is unknown").choices([
        "done",
        "not-done",
      ]),
    )
    .option("--as <name>", "the member of a fleet that this vehicle is, or gcs for its ground station")
    .addOption(new Option("--drive <way>", "how a submarine is driven").choices(DRIVES))
    .addOption(new Option("--clock <whose>", "vehicle follows a simulator's time").choices(CLOCKS))
    .option("--allow <code>", "arm in spite of this hazard (repeatable)", repeatable)
    .option("--wait <time>", "how long to wait for the vehicle, and for its position", durationFlag)
    .option("--system-id <n>", "Sortie's own MAVLink id (default: 255)", wholeFlag(1, 255))
    .option("--target <n>", "the vehicle's MAVLink id, where several answer", wholeFlag(1, 255))
    .option("--signing-key-file <file>", "sign and verify packets with this key or passphrase")
    .option(
      "--seed <n>",
      "of the tree's own random choices (default: 1)",
      wholeFlag(0, Number.MAX_SAFE_INTEGER),
    )
    .option("--console", "serve a page on which to watch, pause, resume and abort it");
  withBerth(command)
    .addHelpText("after", "\nExample:\n  sortie run trees/loop.yaml --link udpin://127.0.0.1:14550")
    .action(async (file: string, flags: Flags): Promise<void> => {
      checkConsoleFlags(flags);
      if (flags.as?.toLowerCase() === GROUND_STATION)
        return (await import("./station.ts")).keepStation(file, flags);
      if (!flags.yes && !hasTerminal())
        throw new SortieError(
          "no-consent",
          "There is no terminal on which to ask before arming the vehicle.",
          "Run it in one, or give --yes.",
        );
      const { readSigningKey } = await import("../adapters/signing-key.ts");
      const line = new ProgressLine();
      const say = (text: string): void => {
        line.clear();
        printAside(text);
      };
      const {
        yes,
        signingKeyFile,
        link,
        as,
        clock,
        allow,
        drive,
        systemId,
        target,
        wait,
        seed,
        log,
        resume,
      } = flags;
      const signingKey = signingKeyFile === undefined ? undefined : readSigningKey(signingKeyFile);
      const loadOptions = loadOptionsOf(flags);
      const runner = flags.console ? await openConsole(flags, say) : await import("../live/run.ts");
      const known = { hasBegun: false, isPaused: false, byPilot: false };
      const running: Run = runner.run(file, {
        ...loadOptions,
        ...{ link, as, clock, allow, drive, systemId, target, wait, seed, log, resume },
        signingKey,
        confirm: async (briefing): Promise<boolean> => {
          say(await describe(briefing));
          return (
            yes ??
            (await ask(`Arm the vehicle and ${resume === undefined ? "start" : "go on"}? Type yes: `)) ===
              true
          );
        },
        wasDone: (what) => wasDone(what, flags, say),
        onLog(path): void {
          say(`Logging to ${path}`);
          known.hasBegun = true;
          takeCommands(running, say);
        },
        onStatus(status): void {
          known.isPaused = status.stage === "paused";
          if (status.stage !== "asking") line.show(renderStatus(status, link));
        },
        onEvent(event): void {
          if (event.type === "paused")
            Object.assign(known, { isPaused: true, byPilot: event.by === "pilot" });
          say(renderEvent(event));
        },
      });
      guard(running, say, () => known.hasBegun && !(known.isPaused && known.byPilot));
      const report = await running.report.finally(() => line.clear());
      await printReport(file, report, flags, report.outcome === "rejected" ? report.diagnostics : []);
      if (report.log !== undefined && MENDABLE.has(report.cause?.code ?? ""))
        say(`Once that is put right, --resume ${report.log} goes on from where the mission broke off.`);
    });
}

function checkConsoleFlags({ console, host, port, as }: Flags): void {
  if (!console && (host ?? port) !== undefined)
    throw new SortieError(
      "bad-option",
      `${host === undefined ? "--port" : "--host"} is for the console.`,
      "Add --console. The vehicle's address goes in --link.",
    );
  if (console && as?.toLowerCase() === GROUND_STATION)
    throw new SortieError(
      "bad-option",
      "A ground station has no console.",
      "Give --console to a vehicle's run.",
    );
}

async function openConsole(berth: Berth, say: (text: string) => void): Promise<LiveConsole> {
  const { LiveConsole } = await import("../console/server/live-console.ts");
  const opened = await LiveConsole.open(berth, say);
  announce(opened.reach, say);
  return opened;
}

async function describe(briefing: Briefing): Promise<string> {
  return [await renderDiagnostics(briefing.diagnostics), renderBriefing(briefing)].filter(Boolean).join("\n");
}

async function wasDone(
  what: string,
  { assume }: Flags,
  say: (text: string) => void,
): Promise<boolean | undefined> {
  if (assume) return assume === "done";
  if (!hasTerminal()) return undefined;
  say(`Sortie stopped during ${what}, which must not be repeated.`);
  return ask("Was it done? If not, it will be sent now. Type yes or no: ", true);
}
