import { lineOf } from "../../basics/source.ts";
import type { Point } from "../flow.ts";
import type { LinkedNode } from "../link/program.ts";
import { describeCall } from "../runtime/describe.ts";
import type { Moment, PathGraph } from "./graph.ts";

/** What can be true at each point, for some kind of knowledge T that can grow only a few times. */
export interface Analysis<T> {
  /** Where two paths meet. It must return `known` itself if `arriving` adds nothing. */
  merge(known: T, arriving: T): T;
  /** Where two branches of `node` that ran side by side have both ended. */
  combine(a: T, b: T, node: LinkedNode): T;
  /** What leaves a moment, given what arrived; undefined if nothing can. */
  pass(moment: Moment, arrived: T): T | undefined;
}

interface Arrival<T> {
  readonly from: Point;
  readonly value: T;
  readonly earlier: Arrival<T> | undefined;
}

const STEPS_NAMED = 5;

/** Carries an analysis along every path at once, and remembers enough to name one. */
export class Propagation<T> {
  readonly #known: (T | undefined)[];
  readonly #leaving: (T | undefined)[];
  readonly #arrivals: (Arrival<T> | undefined)[];

  constructor(
    private readonly graph: PathGraph,
    initial: T,
    analysis: Analysis<T>,
  ) {
    const size = graph.next.length;
    const known = (this.#known = new Array<T | undefined>(size));
    const leaving = (this.#leaving = new Array<T | undefined>(size));
    this.#arrivals = new Array<Arrival<T> | undefined>(size);
    const stale = new Uint8Array(size);
    let staleCount = 0;
    const refresh = (point: Point): void => {
      staleCount += 1 - (stale[point] ?? 1);
      stale[point] = 1;
    };
    known[graph.start] = initial;
    refresh(graph.start);

    const visit = (point: Point): void => {
      const join = graph.joins.get(point);
      if (join) {
        const [a, b] = join.from.map((each) => leaving[each]);
        if (a === undefined || b === undefined) return;
        known[point] = analysis.combine(a, b, join.node);
      }
      const moment = graph.moments[point];
      const value = moment ? analysis.pass(moment, known[point] as T) : known[point];
      if (value === undefined || value === leaving[point]) return;
      leaving[point] = value;

      for (const to of graph.next[point] ?? []) {
        if (!graph.joins.has(to)) {
          const before = known[to];
          known[to] = before === undefined ? value : analysis.merge(before, value);
          if (known[to] === before) continue;
        }
        this.#arrivals[to] = { from: point, value, earlier: this.#arrivals[to] };
        refresh(to);
      }
    };
    // In this order one sweep does for a tree with no loops, and each level of loops adds about one more.
    while (staleCount > 0) {
      for (const point of graph.order) {
        if (stale[point] === 0) continue;
        stale[point] = 0;
        staleCount -= 1;
        visit(point);
      }
    }
  }

  /** What can be true as a node starts; undefined if no path gets there. */
  atStartOf(node: LinkedNode): T | undefined {
    const start = this.graph.nodes.get(node)?.own.start;
    return start === undefined ? undefined : this.#known[start];
  }

  /** What can be true once a node has succeeded. */
  afterSuccessOf(node: LinkedNode): T | undefined {
    const success = this.graph.nodes.get(node)?.whole.success;
    return success === undefined ? undefined : this.#leaving[success];
  }

  /** The last steps of a path that brings something bad to a node: "start → IsNear (line 4) fails → Hold". */
  pathTo(node: LinkedNode, isBad: (value: T) => boolean): string {
    const steps = [node.name];
    let point = this.graph.nodes.get(node)?.own.start;
    for (
      let budget = this.#leaving.length;
      point !== undefined && point !== this.graph.start && budget > 0;
      budget--
    ) {
      let [firstBad, first]: (Point | undefined)[] = [];
      for (let arrival = this.#arrivals[point]; arrival; arrival = arrival.earlier) {
        first = arrival.from;
        if (isBad(arrival.value)) firstBad = arrival.from;
      }
      point = firstBad ?? first;
      const step = describeStep(point === undefined ? undefined : this.graph.moments[point]);
      if (step !== undefined && steps.push(step) > STEPS_NAMED) return ["…", ...steps.reverse()].join(" → ");
    }
    return [this.graph.top.name === "root" ? "start" : this.graph.top.name, ...steps.reverse()].join(" → ");
  }
}

const VERBS = { success: "succeeds", failure: "fails", skipped: "is skipped", running: "is halted" };

function describeStep(at: Moment | undefined): string | undefined {
  if (!at || at.moment === "start" || at.node.children.length > 0) return undefined;
  const { node, moment } = at;
  const call = describeCall(node);
  return `${call.length > 30 ? node.name : call} (line ${lineOf(node.written.place)}) ${VERBS[moment]}`;
}
