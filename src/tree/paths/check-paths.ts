import type { Findings } from "../../basics/diagnostics.ts";
import type { Program } from "../link/program.ts";
import { PathGraph } from "./graph.ts";
import { findStarvation } from "./starvation.ts";
import { findUnreachable } from "./unreachable.ts";
import { findUnsetKeys } from "./unset-keys.ts";

/** Makes the checks that follow paths and need no vehicle. Returns the graphs, for those that do. */
export function checkPaths(program: Program, callerSetsKeys: boolean, findings: Findings): PathGraph[] {
  // A node with the wrong number of children would be reported a second time, as having one that is never reached.
  const isWellFormed = !findings.hasErrors;
  const tops = [...(program.main ? [program.main] : []), ...program.entries.values(), ...program.unused];
  return tops.map((top): PathGraph => {
    const graph = new PathGraph(top);
    if (isWellFormed) findUnreachable(graph, findings);
    findStarvation(graph, findings);
    findUnsetKeys(graph, { isMain: top === program.main, callerSetsKeys }, findings);
    return graph;
  });
}
