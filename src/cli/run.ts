import { createInterface } from "node:readline/promises";
import { Option, type Command } from "commander";
import { DRIVES } from "../adapters/link.ts";
import { SortieError } from "../basics/diagnostics.ts";
import { messageOf } from "../basics/words.ts";
import type { Briefing } from "../live/briefing.ts";
import { CLOCKS } from "../live/metronome.ts";
import type { RunOptions } from "../live/options.ts";
import type { Run } from "../live/run.ts";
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
    Pick<RunOptions, "link" | "as" | "clock" | "allow" | "drive" | "systemId" | "target" | "wait" | "seed"> {
  readonly yes?: boolean;
  readonly signingKeyFile?: string;
}

export function addRun(program: Command): void {
  withMissionFlags(program.command("run"))
    .description("check a mission and the vehicle on a link, then run it there")
    .argument("<file>")
    .requiredOption("--link <url>", "udpin://, udpout:// or tcp:// with HOST:PORT, or serial://DEVICE?baud=N")
    .option("--yes", "arm without asking")
    .option("--as <name>", "the member of a fleet that this vehicle is")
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
      if (!flags.yes && !(process.stdin.isTTY && process.stderr.isTTY))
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
      const { yes, signingKeyFile, link, as, clock, allow, drive, systemId, target, wait, seed } = flags;
      const running = run(file, {
        ...loadOptionsOf(flags),
        ...{ link, as, clock, allow, drive, systemId, target, wait, seed },
        signingKey: signingKeyFile === undefined ? undefined : readSigningKey(signingKeyFile),
        confirm: async (briefing): Promise<boolean> => {
          say(await describe(briefing));
          return yes ?? ask("Arm the vehicle and start? Type yes: ");
        },
        onStatus: (status) => (status.stage === "asking" ? undefined : line.show(renderStatus(status, link))),
        onEvent: (event) => say(renderEvent(event)),
      });
      guard(running, say);
      const report = await running.report.finally(() => line.clear());
      await printReport(file, report, flags, report.outcome === "rejected" ? report.diagnostics : []);
    });
}

async function describe(briefing: Briefing): Promise<string> {
  return [await renderDiagnostics(briefing.diagnostics), renderBriefing(briefing)].filter(Boolean).join("\n");
}

/** Ctrl-C and the end of input are a no. */
async function ask(question: string): Promise<boolean> {
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  const closed = new Promise<undefined>((resolve) => terminal.once("close", () => resolve(undefined)));
  const answer = await Promise.race([terminal.question(question).catch(() => undefined), closed]);
  terminal.close();
  if (answer === undefined) process.stderr.write("\n");
  return /^y(es)?$/i.test(answer?.trim() ?? "");
}

/** Nothing that would end another command may leave a vehicle under way. */
function guard(running: Run, say: (text: string) => void): void {
  let signals = 0;
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"])
    process.on(signal, (): void => {
      // A terminal that is closed sends SIGHUP twice, and means no more by that than once.
      if (signals++ > 0 && signal !== "SIGHUP") return running.leave();
      say("Halting, and making the vehicle safe. Press Ctrl-C again to leave it at once.");
      running.abort();
    });
  process.stderr.on("error", (): void => undefined);
  process.removeAllListeners("uncaughtException").on("uncaughtException", (thrown): void => {
    say(`Aborting, for an error that no node caught: ${messageOf(thrown)}`);
    running.abort();
  });
}
