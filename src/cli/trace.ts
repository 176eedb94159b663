import type { Command } from "commander";
import { withJson, withPlugins } from "./options.ts";
import type { CommonFlags } from "./options.ts";
import { EXIT, print, printAside, printJson } from "./output.ts";
import { renderDiagnostics } from "./render-diagnostics.ts";

export function addTrace(program: Command): void {
  withPlugins(withJson(program.command("trace")))
    .description("run a tree with scripted leaves: a unit test for a tree")
    .argument("<tree>")
    .requiredOption("--script <file>", "what each leaf does, and what to expect, in JSON or YAML")
    .addHelpText("after", "\nExample:\n  sortie trace mission.mdsl --script mission.trace.yaml")
    .action(async (tree: string, flags: CommonFlags & { script: string }): Promise<void> => {
      const { trace } = await import("../standalone/trace.ts");
      const { result, mismatches, diagnostics } = trace(tree, flags.script, { plugins: flags.plugin });
      process.exitCode = result && mismatches.length === 0 ? EXIT.ok : EXIT.finding;
      if (result) print(JSON.stringify(result));
      else if (flags.json) printJson({ ok: false, diagnostics });
      printAside([await renderDiagnostics(diagnostics), ...mismatches].filter(Boolean).join("\n"));
    });
}
