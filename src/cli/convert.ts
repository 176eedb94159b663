import type { Command } from "commander";
import { withJson, withPlugins } from "./options.ts";
import type { CommonFlags } from "./options.ts";
import { EXIT, print, printJson } from "./output.ts";
import { renderDiagnostics, tally } from "./render-diagnostics.ts";

export function addConvert(program: Command): void {
  withPlugins(withJson(program.command("convert")))
    .description("write a tree as MDSL, JSON or BehaviorTree.CPP's XML, or draw it as SVG or Mermaid")
    .argument("<in>")
    .argument(
      "<out>",
      "its extension picks the format: .mdsl, .json, .xml, .svg or .mmd; .yaml for a scenario",
    )
    .option("--force", "replace <out> if it exists")
    .option(
      "--vehicle <profile>",
      "accepted for a waypoint file; its tree is the same for every built-in vehicle",
    )
    .addHelpText("after", "\nExample:\n  sortie convert navigate.xml navigate.mdsl")
    .action(
      async (input: string, output: string, flags: CommonFlags & { force?: boolean }): Promise<void> => {
        const { convert } = await import("../mission/convert.ts");
        const result = convert(input, output, { force: flags.force, plugins: flags.plugin });
        process.exitCode = result.ok ? EXIT.ok : EXIT.finding;
        if (flags.json) {
          printJson(result);
          return;
        }
        print(await renderDiagnostics(result.diagnostics));
        if (result.ok) print([`Wrote ${output}`, tally(result.diagnostics)].filter(Boolean).join(", with "));
      },
    );
}
