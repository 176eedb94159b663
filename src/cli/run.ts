import { Option, type Command } from "commander";
import { DRIVES } from "../adapters/link.ts";
import { SortieError } from "../basics/diagnostics.ts";
import type { Briefing } from "../live/briefing.ts";
import { CLOCKS } from "../live/metronome.ts";
import type { RunOptions } from "../live/options.ts";
import type { Run } from "../live/run.ts";
import { GROUND_STATION } from "../vehicle/radio.ts";
import { ask, guard, hasTerminal, takeCommands } from "./operator.ts";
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
    Pick<
      RunOptions,
      "link" | "as" | "clock" | "allow" | "drive" | "systemId" | "target" | "wait" | "seed" | "log" | "resume"
    > {
  readonly yes?: boolean;
  readonly assume?: "done" | "not-done";
  readonly signingKeyFile?: string;
}

export function addRun(program: Command): void {
  withMissionFlags(program.command("run"))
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
    .addHelpText("after", "\nExample:\n  sortie run trees/loop.yaml --link udpin://127.0.0.1:14550")
    .action(async (file: string, flags: Flags): Promise<void> => {
      if (flags.as?.toLowerCase() === GROUND_STATION)
        return (await import("./station.ts")).keepStation(file, flags);
      if (!flags.yes && !hasTerminal())
        throw new SortieError(
          "no-consent",
          "There is no terminal on which to ask before arming the vehicle.",
          "Run it in one, or give --yes.",
        );
      const { run } = await import("../live/run.ts");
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
      const known = { hasBegun: false, isPaused: false, byPilot: false };
      const running: Run = run(file, {
        ...loadOptionsOf(flags),
        ...{ link, as, clock, allow, drive, systemId, target, wait, seed, log, resume },
        signingKey: signingKeyFile === undefined ? undefined : readSigningKey(signingKeyFile),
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
    });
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
