import type { Findings } from "../../basics/diagnostics.ts";
import { lineOf } from "../../basics/source.ts";
import type { Point, Points } from "../flow.ts";
import { descendants } from "../model.ts";
import type { PathGraph } from "./graph.ts";

/**
 * A reactive node starts its earlier children again on every tick. One that always takes time is then running again
 * a tick after it has ended, and halts whatever came after it.
 */
export function findStarvation(graph: PathGraph, findings: Findings): void {
  for (const parent of graph.nodes.keys()) {
    const goOn = parent.definition?.restartsAfter;
    if (!goOn) continue;
    const children = parent.children.flatMap((node) => {
      const points = graph.nodes.get(node)?.whole;
      return points
        ? [{ node, points, instant: reach(graph, points, false), eventual: reach(graph, points, true) }]
        : [];
    });
    const lastLong = children.findLast(
      ({ node, points, eventual }): boolean => eventual.has(points.running) && !node.definition?.declared,
    );
    for (const { node, points, instant, eventual } of children) {
      if (!lastLong || node === lastLong.node) break;
      const canPassAtOnce = instant.has(points[goOn]) || instant.has(points.skipped);
      // Any action can fail at once, but that is not what one is put first in a fallback for.
      const isBareAction =
        goOn === "failure" &&
        node.children.length + node.attributes.length === 0 &&
        !instant.has(points.success);
      if (!eventual.has(points[goOn]) || (canPassAtOnce && !(isBareAction && eventual.has(points.running))))
        continue;
      const culprit =
        descendants(node).find(
          (each): boolean =>
            each.children.length === 0 && eventual.has(graph.nodes.get(each)?.own.running ?? -1),
        ) ?? node;
      findings.warning(culprit.written.place, {
        code: "reactive-starvation",
        message: `${culprit.name} takes time, and ${parent.name} (line ${lineOf(parent.written.place)}) starts it again on the tick after it ends, which halts ${lastLong.node.name} (line ${lineOf(lastLong.node.written.place)}) every time.`,
        remedy: `Use a plain ${goOn === "success" ? "sequence" : "selector"}, or put a condition in front so that it runs only when needed.`,
      });
    }
  }
}

/** The points of one node that can be reached from its start, with or without time passing. */
function reach(graph: PathGraph, points: Points, overTime: boolean): Set<Point> {
  const exits = [points.running, points.success, points.failure, points.skipped];
  return graph.reach(points.start, (point): readonly Point[] => {
    const { node, moment } = graph.moments[point] ?? {};
    const waits = graph.waits.has(point) || moment === "running";
    if (exits.includes(point) || (waits && !overTime)) return [];
    const next = graph.next[point] ?? [];
    const own =
      node?.definition?.instantIfDone && moment === "start" ? graph.nodes.get(node)?.own : undefined;
    return own ? [...next, own.success, own.failure] : next;
  });
}
