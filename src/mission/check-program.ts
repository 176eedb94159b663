import type { Findings } from "../basics/diagnostics.ts";
import type { Setting } from "../leaf/context.ts";
import { taskOf } from "../tree/definitions.ts";
import type { Program } from "../tree/link/program.ts";
import { checkPaths } from "../tree/paths/check-paths.ts";
import { checkLeaves } from "./check-leaves.ts";
import { findAxisConflicts } from "./paths/axes.ts";
import { findOverruns } from "./paths/budget.ts";
import { findBadLegs } from "./paths/legs.ts";
import { findUnmetRequirements } from "./paths/requirements.ts";

/** Every check of a linked tree. Without a `setting`, those that need a vehicle are left out. */
export function checkProgram(
  program: Program,
  setting: Setting | undefined,
  callerSetsKeys: boolean,
  findings: Findings,
): void {
  for (const graph of checkPaths(program, callerSetsKeys, findings)) {
    const isMain = graph.top === program.main;
    findUnmetRequirements(graph, isMain, findings);
    findAxisConflicts(graph.top, findings);
    if (setting) findBadLegs(graph, setting, isMain, findings);
    if (setting && isMain) findOverruns(graph.top, setting, findings);
  }
  if (setting) checkLeaves(program, setting, findings);
}

/** Finds nodes that a run could not really perform. */
export function checkRunnable({ nodes, unused }: Program, isDryRun: boolean, findings: Findings): void {
  for (const { definition, name, written } of nodes.slice(0, unused[0]?.id)) {
    if (definition?.declared) {
      const message = `${name} is declared in a node model, but nothing implements it.`;
      findings.error(written.place, {
        code: "not-implemented",
        message,
        remedy: "Define it in a plugin, or try the tree with sortie trace.",
      });
    } else if (isDryRun && taskOf(definition) && definition?.kind === "action" && !definition.standIn) {
      const message = `${name} is async and has no stand-in, so a dry-run takes it to succeed at once, with no outputs.`;
      findings.warning(written.place, {
        code: "no-stand-in",
        message,
        remedy: "Add standIn: { takes, run } to its definition.",
      });
    }
  }
}
