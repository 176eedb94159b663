import { Option, type Command } from "commander";
import { loadOptionsOf, withMissionFlags, type MissionFlags } from "./options.ts";
import { printReport } from "./print-report.ts";
import { withProgress } from "./progress-line.ts";
import { clock } from "./render-text.ts";

interface Flags extends MissionFlags {
  readonly mission?: string;
  readonly trustPlugins?: boolean;
  readonly csvTrack?: string;
  readonly csvEvents?: string;
  readonly force?: boolean;
}

export function addReplay(program: Command): void {
  withMissionFlags(program.command("replay"))
    .description("run the executive again on a log's inputs, and say whether it decided the same")
    .argument("<log>")
    .option("--mission <file>", "show where this mission would first have chosen otherwise")
    .addOption(new Option("--trust-plugins", "run the plugins that the log names").conflicts("plugin"))
    .option("--csv-track <file>", "write the vehicle's state in every tick")
    .option("--csv-events <file>", "write the events, and the start and end of every action")
    .option("--force", "replace CSV files that exist")
    .addHelpText("after", "\nExample:\n  sortie replay dive.mcap --mission edited.yaml")
    .action(async (log: string, flags: Flags): Promise<void> => {
      // Loaded here, so that other commands do not wait for the state machines.
      const { replay } = await import("../replay/replay.ts");
      const { mission, trustPlugins, csvTrack, csvEvents, force } = flags;
      const options = { ...loadOptionsOf(flags), mission, trustPlugins, csvTrack, csvEvents, force };
      const report = withProgress(
        (seconds: number): string => `Replayed ${clock(seconds)}`,
        (onProgress) => replay(log, { ...options, onProgress }),
      );
      await printReport(mission ?? log, report, flags);
    });
}
