import type { Command } from "commander";
import { withJson } from "./options.ts";
import { EXIT, print, printJson } from "./output.ts";
import { renderDiagnostics } from "./render-diagnostics.ts";

export function addFmt(program: Command): void {
  withJson(program.command("fmt"))
    .description("put tree files in the standard layout, keeping their comments")
    .argument("<files...>")
    .option("--check", "change nothing; exit 1 if a file is not in the standard layout")
    .addHelpText("after", "\nExample:\n  sortie fmt --check trees/loop.mdsl")
    .action(async (files: string[], flags: { check?: boolean; json?: boolean }): Promise<void> => {
      const { formatFile } = await import("../mission/format.ts");
      const results = files.map((file) => ({ file, ...formatFile(file, flags.check ?? false) }));
      const diagnostics = results.flatMap((result) => result.diagnostics);
      const changed = results.filter((result): boolean => result.changed).map(({ file }): string => file);
      const ok = diagnostics.length === 0 && !(flags.check && changed.length > 0);
      process.exitCode = ok ? EXIT.ok : EXIT.finding;
      if (flags.json) {
        printJson({ ok, diagnostics, changed });
        return;
      }
      print(await renderDiagnostics(diagnostics));
      for (const file of changed)
        print(flags.check ? `${file} is not formatted. Run: sortie fmt ${file}` : `Formatted ${file}`);
    });
}
