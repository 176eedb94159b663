import type { Findings } from "../basics/diagnostics.ts";
import { traitProblems } from "../leaf/traits.ts";
import { taskOf } from "../tree/definitions.ts";
import type { Program } from "../tree/link/program.ts";
import { checkPaths } from "../tree/paths/check-paths.ts";
import { PathGraph } from "../tree/paths/graph.ts";
import { unroller } from "../tree/paths/unroll.ts";
import { areaOf } from "../vehicle/limits.ts";
import { checkLeaves } from "./check-leaves.ts";
import { checkMeans } from "./check-means.ts";
import type { MappedSetting } from "./check-navigation.ts";
import { checkRosLeaves } from "./check-ros.ts";
import { findAxisConflicts } from "./paths/axes.ts";
import { findOverruns } from "./paths/budget.ts";
import { findControllerConflicts } from "./paths/controllers.ts";
import { findBadLegs } from "./paths/legs.ts";
import { followPosition } from "./paths/positions.ts";
import { findUnmetRequirements } from "./paths/requirements.ts";
import { findCrampedSurveys } from "./paths/survey-ends.ts";
import { findTightTurns } from "./paths/turns.ts";

/** Every check of a linked tree. Without a `setting`, those that need a vehicle are left out. */
export function checkProgram(
  program: Program,
  setting: MappedSetting | undefined,
  callerSetsKeys: boolean,
  findings: Findings,
): void {
  for (const node of program.nodes)
    for (const problem of traitProblems(node)) findings.error(node.written.place, problem);
  checkRosLeaves(program, findings);
  const unroll = unroller(program, findings);
  for (const graph of checkPaths(program, callerSetsKeys, findings)) {
    const isMain = graph.top === program.main;
    findUnmetRequirements(graph, isMain, setting, findings);
    findAxisConflicts(graph, findings);
    findControllerConflicts(graph, findings);
    const { top, reportFor } = unroll(graph.top);
    if (!setting) continue;
    // What is wrong for every item is an error even behind a test, so the loop as written comes first.
    for (const each of new Set([graph.top, top])) {
      checkLeaves(each, setting, reportFor);
      checkMeans(each, setting.profile, reportFor, findings);
    }
    if (areaOf(setting.limits) || setting.profile.motion.turningRadius > 0) {
      const unrolled = top === graph.top ? graph : new PathGraph(top);
      const origins = followPosition(unrolled, setting, isMain);
      findBadLegs(unrolled, setting, origins, findings, reportFor);
      findTightTurns(unrolled, setting, origins, findings);
      findCrampedSurveys(unrolled, setting, findings);
    }
    if (isMain) findOverruns(top, setting, findings);
  }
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
        remedy:
          "Add standIn: { takes, run } to its definition. If it moves or reads the vehicle, write *run in place of async run.",
      });
    }
  }
}
