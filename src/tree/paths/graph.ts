import { taskOf } from "../definitions.ts";
import type { NodeDefinition } from "../definitions.ts";
import { afterWaiting, ENDS, inTurn } from "../flow.ts";
import type { Flow, Point, Points } from "../flow.ts";
import type { LinkedAttribute, LinkedNode } from "../link/program.ts";
import { GUARDS, PRECONDITIONS } from "../model.ts";
import type { AttributeName } from "../model.ts";

export interface Moment {
  readonly node: LinkedNode;
  readonly moment: keyof Points;
}

/**
 * Every way through one tree, as a graph with a few points for each node. Its size follows the tree's, however many
 * paths there are, and so does the time of every check that walks it.
 */
export class PathGraph {
  readonly next: Point[][] = [];
  /** Edges that cannot be ruled out, around nodes whose logic is unknown. They count only for what can be reached. */
  readonly conceivable = new Map<Point, Point[]>();
  /** For a point that follows only when all of some others have come: those others. */
  readonly joins = new Map<Point, readonly Point[]>();
  readonly waits = new Set<Point>();
  readonly moments = new Map<Point, Moment>();
  /** The tree's nodes, parents first, each with its own points and those of it and its attributes together. */
  readonly nodes = new Map<LinkedNode, { readonly own: Points; readonly whole: Points }>();
  readonly start: Point;

  constructor(readonly top: LinkedNode) {
    this.start = this.#add(top).start;
  }

  readonly #point = (): Point => this.next.push([]) - 1;

  readonly #link = (from: Point, to: Point): void => {
    this.next[from]?.push(to);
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
    this.nodes.set(node, { own: self, whole });
    for (const moment of ["start", "running", ...ENDS] as const)
      this.moments.set(self[moment], { node, moment });
    if (whole !== self) this.#addAttributes(node, self, whole);

    const children = node.children.map((child): Points => this.#add(child));
    for (const child of children) this.#link(child.running, self.running);
    const join = (from: readonly Point[], to: Point): void => {
      const joined = this.#point();
      this.joins.set(joined, from);
      for (const each of from) this.#link(each, joined);
      this.#link(joined, to);
    };
    const flow = {
      self,
      children,
      point: this.#point,
      link: this.#link,
      join,
      waits: (point: Point): void => void this.waits.add(point),
    };
    const { definition } = node;
    if (definition?.flow) definition.flow(flow, node.constants, node.given);
    else if (children.length > 0) this.#addUnknownControl(flow);
    else addLeaf(flow, node);
    return whole;
  }

  /** It is taken for a sequence, which gives no false alarm about what its children leave true. */
  #addUnknownControl(flow: Flow): void {
    inTurn(flow, "success");
    const { self, children } = flow;
    this.conceivable.set(self.start, [
      ...children.map(({ start }): Point => start),
      self.running,
      self.success,
      self.failure,
    ]);
  }

  #addAttributes({ attributes }: LinkedNode, own: Points, whole: Points): void {
    const link = this.#link;
    const attached = new Map(
      attributes.map((each) => [each.attribute, { ...each, points: this.#add(each.node) }]),
    );
    const through = (from: Point, ...names: AttributeName[]): Point =>
      names.reduce((before, name): Point => {
        const callback = attached.get(name)?.points;
        if (!callback) return before;
        const after = this.#point();
        link(before, callback.start);
        for (const end of ["running", ...ENDS] as const) link(callback[end], after);
        return after;
      }, from);

    const ends = { success: this.#point(), failure: this.#point(), skipped: whole.skipped };
    const halted = through(own.running, "onHalted");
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
      from = lets;
    }
    link(through(from, "entry", "step"), own.start);
    link(halted, whole.running);
    for (const end of ENDS) link(own[end], ends[end]);
    link(through(ends.success, "onSuccess"), whole.success);
    link(through(ends.failure, "onFailure"), whole.failure);
    // These follow several ends, and a path must come out at the end at which it went in; so they stand aside.
    for (const name of ["exit", "post"] as const) {
      const callback = attached.get(name)?.points;
      if (callback) for (const end of ["running", ...ENDS] as const) link(own[end], callback.start);
    }
  }
}

function endingOf({ attribute, then }: LinkedAttribute): (typeof ENDS)[number] {
  return then ?? (attribute === "successIf" ? "success" : attribute === "skipIf" ? "skipped" : "failure");
}

function addLeaf(flow: Flow, { definition, constants, given }: LinkedNode): void {
  const { self, link } = flow;
  const isLong = definition !== undefined && takesTime(definition);
  link(self.start, self.failure);
  if (!isLong || definition.instantIfDone) link(self.start, self.success);
  if (definition?.kind === "condition" || (definition && !isLong && !definition.declared)) return;
  const waited = afterWaiting(flow, self.start);
  link(waited, self.failure);
  if (definition?.timing?.(constants, given).waits !== Infinity) link(waited, self.success);
}

/** An action that drives something takes time; so does any whose body can wait. */
export function takesTime(definition: NodeDefinition): boolean {
  if (definition.kind === "condition") return false;
  const body = String((definition as { run: unknown }).run);
  return "drives" in definition || taskOf(definition) !== undefined || /\byield\b/.test(body);
}
