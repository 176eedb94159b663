import type { Findings } from "../../basics/diagnostics.ts";
import { lineOf } from "../../basics/source.ts";
import type { Point } from "../flow.ts";
import type { LinkedNode } from "../link/program.ts";
import type { PathGraph } from "./graph.ts";

/** Warns of the first node, under each parent, that no path reaches. */
export function findUnreachable(graph: PathGraph, findings: Findings): void {
  const reached = graph.reach(graph.start, (point): readonly Point[] => {
    const [next = [], conceivable] = [graph.next[point], graph.conceivable.get(point)];
    return conceivable ? [...next, ...conceivable] : next;
  });
  const reaches = (node: LinkedNode | undefined, moment: "start" | "success" | "failure"): boolean =>
    reached.has((node && graph.nodes.get(node)?.whole[moment]) as Point);

  for (const [parent, { own }] of graph.nodes) {
    const index = reached.has(own.start)
      ? parent.children.findIndex((child): boolean => !reaches(child, "start"))
      : -1;
    const node = parent.children[index];
    if (!node) continue;
    const before = parent.children[index - 1];
    const [succeeds, fails] = [reaches(before, "success"), reaches(before, "failure")];
    const habit = succeeds ? "never fails" : fails ? "never succeeds" : "never ends";
    const reason =
      before && !(succeeds && fails)
        ? `${before.name} (line ${lineOf(before.written.place)}) before it ${habit}`
        : `${parent.name} never starts it`;
    findings.warning(node.written.place, {
      code: "unreachable",
      message: `${node.name} is never reached: in ${parent.name} (line ${lineOf(parent.written.place)}), ${reason}.`,
      remedy: "Remove it, or change what comes before it.",
    });
  }
}
