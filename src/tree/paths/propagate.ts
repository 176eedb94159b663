import { lineOf } from "../../basics/source.ts";
import type { Point } from "../flow.ts";
import type { LinkedNode } from "../link/program.ts";
import { describeCall } from "../runtime/describe.ts";
import type { Moment, PathGraph } from "./graph.ts";

/** What can be true at each point, for some kind of knowledge T that can grow only a few times. */
export interface Analysis<T> {
  /** Where two paths meet. It must return `known` itself if `arriving` adds nothing. */
  merge(known: T, arriving: T): T;
  /** Where two branches that ran side by side have both ended. */
  combine(a: T, b: T): T;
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
    const missing = new Map([...graph.joins].map(([point, from]) => [point, from.length]));
    const queue = new Set([graph.start]);
    known[graph.start] = initial;

    for (const point of queue) {
      queue.delete(point);
      const joined = graph.joins.get(point)?.map((each) => leaving[each] as T);
      if (joined) known[point] = joined.reduce((a, b): T => analysis.combine(a, b));
      const moment = graph.moments.get(point);
      const value = moment ? analysis.pass(moment, known[point] as T) : known[point];
      if (value === undefined) continue;
      const isFirst = leaving[point] === undefined;
      leaving[point] = value;

      for (const to of graph.next[point] ?? []) {
        const before = known[to];
        const waitingFor = missing.get(to);
        if (waitingFor === undefined)
          known[to] = before === undefined ? value : analysis.merge(before, value);
        else missing.set(to, waitingFor - Number(isFirst));
        if (waitingFor === undefined && known[to] === before) continue;
        this.#arrivals[to] = { from: point, value, earlier: this.#arrivals[to] };
        if (!missing.get(to)) queue.add(to);
      }
    }
  }

  /** What can be true as a node starts; undefined if no path gets there. */
  atStartOf(node: LinkedNode): T | undefined {
    const start = this.graph.nodes.get(node)?.own.start;
    return start === undefined ? undefined : this.#known[start];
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
      const step = describeStep(point === undefined ? undefined : this.graph.moments.get(point));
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

/** The outermost enclosing node for which `test` holds. */
export function outermost(node: LinkedNode, test: (ancestor: LinkedNode) => boolean): LinkedNode | undefined {
  let found: LinkedNode | undefined;
  for (let ancestor = node.parent; ancestor; ancestor = ancestor.parent) if (test(ancestor)) found = ancestor;
  return found;
}

export function isConcurrent({ definition }: LinkedNode): boolean {
  return definition?.kind === "control" && definition.concurrent === true;
}
