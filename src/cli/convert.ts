import type { Command } from "commander";
import { loadOptionsOf, withMissionFlags } from "./options.ts";
import type { MissionFlags } from "./options.ts";
import { EXIT, print, printJson } from "./output.ts";
import { renderDiagnostics, tally } from "./render-diagnostics.ts";
import { renderRoute } from "./render-route.ts";

export function addConvert(program: Command): void {
  withMissionFlags(program.command("convert"))
    .description("write a tree, a mission or a ground station's file in another format, or draw it")
    .argument("<in>")
    .argument(
      "<out>",
      "its extension picks the format. A tree: .mdsl, .json, .xml, .svg or .mmd. A mission: .yaml, .plan or .waypoints. A route: .kml or .geojson",
    )
    .option("--force", "replace <out> if it exists")
    .addHelpText(
      "after",
      "\nExamples:\n  sortie convert navigate.xml navigate.mdsl\n  sortie convert nav2-patrol.xml patrol.yaml\n  sortie convert survey.plan survey.yaml",
    )
    .action(
      async (input: string, output: string, flags: MissionFlags & { force?: boolean }): Promise<void> => {
        const { convert } = await import("../mission/convert.ts");
        const result = convert(input, output, { ...loadOptionsOf(flags), force: flags.force });
        process.exitCode = result.ok ? EXIT.ok : EXIT.finding;
        if (flags.json) {
          printJson(result);
          return;
        }
        print(await renderDiagnostics(result.diagnostics));
        if (!result.ok) return;
        const files = result.tree === undefined ? output : `${output} and ${result.tree}`;
        print([`Wrote ${files}`, tally(result.diagnostics)].filter(Boolean).join(", with "));
        for (const route of result.routes ?? []) print(renderRoute(route));
      },
    );
}
