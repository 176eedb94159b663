import type { Command } from "commander";
import { check } from "../mission/check.ts";
import { loadOptionsOf, withMissionFlags } from "./options.ts";
import type { MissionFlags } from "./options.ts";
import { EXIT, print, printJson } from "./output.ts";
import { renderDiagnostics, tally } from "./render-diagnostics.ts";

export function addCheck(program: Command): void {
  withMissionFlags(program.command("check"))
    .description("find what is wrong with a mission, a tree or a waypoint file, without running it")
    .argument("<files...>")
    .addHelpText("after", "\nExample:\n  sortie check trees/loop.yaml --set depth=8m")
    .action(async (files: string[], flags: MissionFlags): Promise<void> => {
      const results = files.map((file) => ({ file, ...check(file, loadOptionsOf(flags)) }));
      const ok = results.every((result): boolean => result.ok);
      process.exitCode = ok ? EXIT.ok : EXIT.finding;
      if (flags.json) {
        printJson({ ok, diagnostics: results.flatMap(({ diagnostics }) => diagnostics) });
        return;
      }
      for (const { file, diagnostics } of results) {
        print(await renderDiagnostics(diagnostics));
        const saidItAll = diagnostics.length === 1 && diagnostics[0]?.length === undefined;
        if (!saidItAll) print(`${file}: ${tally(diagnostics) || "ok"}`);
      }
    });
}
