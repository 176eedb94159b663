import type { Command } from "commander";
import { isError } from "../basics/diagnostics.ts";
import type { PlanFlags } from "../mission/planning/flags.ts";
import { withJson } from "./options.ts";
import { EXIT, print, printAside, printJson } from "./output.ts";
import { ProgressLine } from "./progress-line.ts";
import { renderDiagnostics } from "./render-diagnostics.ts";
import { renderPlan, renderProgress } from "./render-plan.ts";

const EXAMPLES = `
Examples:
  sortie plan --map yard.yaml --start=2,2,0 --goal=18,9,90deg --vehicle rover --picture plan.png
  sortie plan --map garage.ply --start=5,0,0,0 --goal=5,0,4,0 --epsilon 2
  sortie plan --map office.cfg --primitives robot.mprim`;

export function addPlan(program: Command): void {
  withJson(program.command("plan"))
    .description("plan a ground path over a point cloud, a map_server map or an SBPL map")
    .option("--map <file>", "a PLY, PCD or XYZ cloud, a map's YAML file, or an SBPL .cfg; any may be gzipped")
    .option("--start <x,y[,z],yaw>", "metres and radians, or with units; a .cfg has its own")
    .option("--goal <x,y[,z],yaw>", "likewise")
    .option("--vehicle <profile>", "take the size, speeds and limits of a built-in vehicle or a vehicle file")
    .option("--config <file>", "planner settings in YAML or JSON, over the vehicle's or the defaults")
    .option("--primitives <file>", "the motions for an SBPL map, as a .mprim file")
    .option("--epsilon <e>", "stop at a path that costs at most e times the best; without it, find the best")
    .option("--max-expansions <n>", "then stop, with the best path so far")
    .option("--time-limit <duration>", "likewise")
    .option("--picture <file>", "draw the map and the path, as .png or .svg")
    .option("--show-primitives", "add the motions from the start's heading to the picture")
    .option("--dump <file>", "save the map, the request and the result in one file")
    .option("--replay <file>", "plan a dump again, and say whether the result is the same")
    .option("--force", "replace the picture or the dump if it exists")
    .addHelpText("after", EXAMPLES)
    .action(async (flags: PlanFlags & { json?: boolean }): Promise<void> => {
      const { planFromFlags } = await import("../mission/planning/plan-from-flags.ts");
      const interrupt = new AbortController();
      const progress = new ProgressLine();
      const report = await planFromFlags(flags, {
        signal: interrupt.signal,
        onReading: (file): void => progress.show(`Reading ${file}`),
        // Until now Ctrl-C ends the command, as there is nothing to keep. So does a second one.
        onPlanning: (): void => void process.once("SIGINT", (): void => interrupt.abort()),
        onProgress: (state): void => progress.show(renderProgress(state)),
      }).finally((): void => progress.clear());
      process.exitCode = report.found && report.identical !== false ? EXIT.ok : EXIT.finding;
      for (const note of report.notes) printAside(`sortie: ${note}`);
      if (flags.json) {
        printJson(report);
        return;
      }
      print(await renderDiagnostics(report.diagnostics));
      if (!report.diagnostics.some(isError)) print(renderPlan(report));
    });
}
