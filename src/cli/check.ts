import type { Command } from "commander";
import { SortieError } from "../basics/diagnostics.ts";
import type { Diagnostic } from "../basics/diagnostics.ts";
import { check, resultOf } from "../mission/check.ts";
import { isNodeModel } from "../mission/node-options.ts";
import type { RouteSummary } from "../mission/stations/summary.ts";
import { loadOptionsOf, repeatable, withMissionFlags } from "./options.ts";
import type { MissionFlags } from "./options.ts";
import { EXIT, print, printJson, reportInability } from "./output.ts";
import { renderDiagnostics, tally } from "./render-diagnostics.ts";
import { renderRoute } from "./render-route.ts";

interface Flags extends MissionFlags {
  readonly model?: string[];
  readonly explain?: string;
}

export function addCheck(program: Command): void {
  withMissionFlags(program.command("check"))
    .description(
      "find what is wrong with a mission, a tree, a vehicle or a ground station's file, without running it",
    )
    .argument("[files...]", "a node model among them gives its ports to the others")
    .option(
      "--model <file>",
      "take the ports of nodes that Sortie does not have from a node model (repeatable)",
      repeatable,
    )
    .option("--explain <code>", "print the rule behind a finding, with an example")
    .addHelpText(
      "after",
      "\nExamples:\n  sortie check trees/loop.yaml --set depth=8m\n  sortie check --explain axis-conflict",
    )
    .action(async (files: string[], flags: Flags): Promise<void> => {
      if (flags.explain === undefined) await checkFiles(files, flags);
      else {
        const { explain, renderRule } = await import("../mission/explain.ts");
        if (flags.json) printJson(explain(flags.explain));
        else print(renderRule(explain(flags.explain)));
      }
    });
}

async function checkFiles(files: readonly string[], flags: Flags): Promise<void> {
  if (files.length === 0)
    throw new SortieError("usage", "Name a file to check.", "For example: sortie check mission.yaml");
  const options = {
    ...loadOptionsOf(flags),
    models: [...(flags.model ?? []), ...(files.length > 1 ? files.filter(isNodeModel) : [])],
  };
  const found: Diagnostic[][] = [];
  const routes: RouteSummary[] = [];
  let inability: SortieError | undefined;
  for (const file of files) {
    try {
      const { diagnostics, routes: own = [] } = check(file, options);
      routes.push(...own);
      found.push(diagnostics);
      if (flags.json) continue;
      print(await renderDiagnostics(diagnostics));
      const saidItAll = diagnostics.length === 1 && diagnostics[0]?.length === undefined;
      if (!saidItAll) print(`${file}: ${tally(diagnostics) || "ok"}`);
      for (const route of own) print(renderRoute(route));
    } catch (thrown) {
      if (!(thrown instanceof SortieError)) throw thrown;
      // The other files still get their answer.
      if (thrown.message !== inability?.message) reportInability(thrown, false);
      inability = thrown;
    }
  }
  const result = { ...resultOf(found.flat()), ...(routes.length > 0 && { routes }) };
  process.exitCode = inability ? EXIT.unable : result.ok ? EXIT.ok : EXIT.finding;
  if (flags.json)
    printJson(
      inability
        ? {
            ...result,
            ok: false,
            error: { code: inability.code, message: inability.message, remedy: inability.remedy },
          }
        : result,
    );
}
