import { ENDS, endsOf } from "../flow.ts";
import type { Flow, Point, Points } from "../flow.ts";
import type { LinkedAttribute, LinkedNode } from "../link/program.ts";
import { GUARDS, PRECONDITIONS } from "../model.ts";
import type { AttributeName } from "../model.ts";
import { addLeaf, addUnknownControl } from "./guessed-flows.ts";
import { interleaves, outermost } from "./relations.ts";

export interface Moment {
  readonly node: LinkedNode;
  readonly moment: keyof Points;
}

/** A point that follows only when both of two others have come. */
export interface Join {
  readonly from: readonly [Point, Point];
  readonly node: LinkedNode;
}

/**
 * Every way through one tree, as a graph with a few points for each node. Its size follows the tree's, however many
 * paths there are, and so does the time of every check that walks it.
 */
export class PathGraph {
  readonly next: Point[][] = [];
  /** Edges that cannot be ruled out. They count only for what can be reached. */
  readonly conceivable = new Map<Point, Point[]>();
  readonly joins = new Map<Point, Join>();
  readonly waits = new Set<Point>();
  readonly moments: (Moment | undefined)[] = [];
  /** The tree's nodes, parents first, each with its own points and those of it and its attributes together. */
  readonly nodes = new Map<LinkedNode, { readonly own: Points; readonly whole: Points }>();
  readonly start: Point;
  readonly #remembered: { node: LinkedNode; end: Point; to: Point }[] = [];
  /** By `running` point; kept only in tick order. */
  readonly #undisturbed = new Map<Point, Point>();
  #order: Point[] | undefined;

  /** With `inTickOrder`, a branch waits for what is sure to have come before it in the branches beside it. */
  constructor(
    readonly top: LinkedNode,
    private readonly inTickOrder = false,
  ) {
    this.start = this.#add(top).start;
    for (const { node, end, to } of this.#remembered) if (this.#canComeBack(node, end)) this.#link(end, to);
  }

  /** The points that paths lead to, each after those that lead to it, except round a loop. */
  get order(): readonly Point[] {
    return (this.#order ??= reversePostorder(this.next, this.start));
  }

  /** The points that can follow `from`, given the edges out of each. */
  reach(from: Point, edges: (point: Point) => readonly Point[]): Set<Point> {
    const reached = new Set([from]);
    const halfJoined = new Set<Point>();
    for (const point of reached) {
      for (const to of edges(point))
        (this.joins.has(to) && !halfJoined.has(to) ? halfJoined : reached).add(to);
    }
    return reached;
  }

  readonly #point = (): Point => {
    this.moments.push(undefined);
    return this.next.push([]) - 1;
  };

  readonly #link = (from: Point, to: Point): void => {
    this.next[from]?.push(to);
  };

  readonly #perhaps = (from: Point, to: Point): void => {
    if (!this.conceivable.get(from)?.push(to)) this.conceivable.set(from, [to]);
  };

  #points(): Points {
    return {
      start: this.#point(),
      running: this.#point(),
      success: this.#point(),
      failure: this.#point(),
      skipped: this.#point(),
    };
  }

  #add(node: LinkedNode): Points {
    const self = this.#points();
    const whole = node.attributes.length > 0 ? this.#points() : self;
    if (!this.nodes.has(node)) this.nodes.set(node, { own: self, whole });
    for (const moment of ["start", "running", ...ENDS] as const)
      this.moments[self[moment]] = { node, moment };
    if (whole !== self) this.#addAttributes(node, self, whole);

    const children = node.children.map((child): Points => this.#add(child));
    for (const child of children) this.#link(child.running, self.running);
    const flow = this.#flowOf(node, self, children);
    if (this.inTickOrder) {
      const undisturbed = this.#point();
      this.#undisturbed.set(self.running, undisturbed).set(whole.running, undisturbed);
      for (const child of children) this.#link(flow.undisturbed(child), undisturbed);
    }
    const { definition, bindings } = node;
    if (definition?.flow) definition.flow(flow, node.constants, node.given);
    else if (children.length > 0) addUnknownControl(flow);
    else addLeaf(flow, node);
    // A key can hold the wrong thing.
    if (bindings.some(({ read, uses }) => read && uses.some(({ use }): boolean => use !== "write")))
      this.#perhaps(self.start, self.failure);
    return whole;
  }

  #flowOf(node: LinkedNode, self: Points, children: readonly Points[]): Flow {
    // Two at a time, so that news from one of many branches is not combined with all the others again.
    const both = (a: Point, b: Point): Point => {
      const joined = this.#point();
      this.joins.set(joined, { from: [a, b], node });
      this.#link(a, joined);
      this.#link(b, joined);
      return joined;
    };
    return {
      self,
      children,
      point: this.#point,
      link: (from, to): void => {
        const undisturbed = this.#undisturbed.get(to);
        this.#link(from, to);
        if (undisturbed !== undefined) this.#link(from, undisturbed);
      },
      undisturbed: ({ running }): Point => this.#undisturbed.get(running) ?? running,
      perhaps: this.#perhaps,
      join: (from, to): void => this.#link(from.length > 0 ? from.reduce(both) : self.start, to),
      behind: (from, earlier, to): void =>
        this.#link(this.inTickOrder && earlier !== from ? both(from, earlier) : from, to),
      nextTime: (end, to): void => void this.#remembered.push({ node, end, to }),
      waits: (point): void => void this.waits.add(point),
    };
  }

  /** Whether, after this end of a node, something around it goes on that can start it again. */
  #canComeBack(node: LinkedNode, end: Point): boolean {
    const around = outermost(node, (each): boolean => each.definition?.loops === true || interleaves(each));
    const limits = around && this.nodes.get(around)?.own;
    if (!limits) return false;
    if (outermost(node, (each): boolean => each.definition?.flow === undefined)) return true;
    const exits = endsOf(limits);
    const seen = new Set([end]);
    for (const point of seen) {
      const { moment } = this.moments[point] ?? {};
      if (moment === "start" || moment === "running" || this.joins.has(point)) return true;
      if (!exits.includes(point)) for (const to of this.next[point] ?? []) seen.add(to);
    }
    return false;
  }

  #addAttributes({ attributes }: LinkedNode, own: Points, whole: Points): void {
    const link = this.#link;
    const attached = new Map(
      attributes.map((each) => [each.attribute, { ...each, points: this.#add(each.node) }]),
    );
    const after = (before: Point, callback: Points): Point => {
      const called = this.#point();
      link(before, callback.start);
      for (const end of ["running", ...ENDS] as const) link(callback[end], called);
      return called;
    };
    const through = (from: Point, ...names: AttributeName[]): Point =>
      names.reduce((before, name): Point => {
        const callback = attached.get(name);
        if (!callback) return before;
        if (name !== "exit" && name !== "post") return after(before, callback.points);
        // These follow several ends, and a path must come out at the end at which it went in: each gets a copy.
        link(before, callback.points.start);
        return after(before, this.#add(callback.node));
      }, from);

    const ends = { success: this.#point(), failure: this.#point(), skipped: whole.skipped };
    const halted = through(own.running, "exit", "onHalted");
    let from = whole.start;
    for (const name of [...PRECONDITIONS, ...GUARDS]) {
      const gate = attached.get(name);
      if (!gate) continue;
      const [lets, stops] =
        name === "while"
          ? [gate.points.success, gate.points.failure]
          : [gate.points.failure, gate.points.success];
      link(from, gate.points.start);
      link(stops, ends[endingOf(gate)]);
      if (name === "while" || name === "until") link(halted, ends[endingOf(gate)]);
      // A condition that cannot tell fails the node, whatever it would have done.
      this.#perhaps(from, ends.failure);
      from = lets;
    }
    link(through(from, "entry", "step"), own.start);
    link(halted, whole.running);
    for (const end of ENDS) link(through(own[end], "exit"), ends[end]);
    link(through(ends.success, "onSuccess", "post"), whole.success);
    link(through(ends.failure, "onFailure", "post"), whole.failure);
  }
}

function endingOf({ attribute, then }: LinkedAttribute): (typeof ENDS)[number] {
  return then ?? (attribute === "successIf" ? "success" : attribute === "skipIf" ? "skipped" : "failure");
}

function reversePostorder(next: readonly (readonly Point[])[], start: Point): Point[] {
  const finished: Point[] = [];
  const edgesTaken = new Int32Array(next.length).fill(-1);
  edgesTaken[start] = 0;
  for (let stack = [start], point = stack.at(-1); point !== undefined; point = stack.at(-1)) {
    const taken = edgesTaken[point] ?? 0;
    const to = next[point]?.[taken];
    edgesTaken[point] = taken + 1;
    if (to === undefined) finished.push(...stack.splice(-1));
    else if (edgesTaken[to] === -1) {
      edgesTaken[to] = 0;
      stack.push(to);
    }
  }
  return finished.reverse();
}
