import type { Status } from "./results.ts";

/** A moment in the life of a node, as a vertex of the checker's graph. */
export type Point = number;

/** `running` is the moment at which the node is waiting for a later tick, and so can be halted. */
export type Points = Readonly<Record<"start" | Status, Point>>;

/** The paths through one node. A running child makes its parent running without being linked. */
export interface Flow {
  readonly self: Points;
  readonly children: readonly Points[];
  /** A further point, for a node's own use. */
  readonly point: () => Point;
  /** `to` can follow `from`. */
  readonly link: (from: Point, to: Point) => void;
  /** Marks a point as one that cannot be passed within a tick. */
  readonly waits: (point: Point) => void;
  /** `to` follows once all of `from` have come. */
  readonly join: (from: readonly Point[], to: Point) => void;
}

type End = Exclude<Status, "running">;
export const ENDS = ["success", "failure", "skipped"] as const;

/** Starts `child` at `from`, and ends the node as the child does, except where `instead` says otherwise. */
export function delegate(
  { self, link }: Flow,
  from: Point,
  child: Points | undefined,
  instead: Partial<Record<End, Point>> = {},
): void {
  if (!child) return;
  link(from, child.start);
  for (const end of ENDS) link(child[end], instead[end] ?? self[end]);
}

/** A node with one child. */
export function decorate(flow: Flow, instead: Partial<Record<End, Point>> = {}): void {
  delegate(flow, flow.self.start, flow.children[0], instead);
}

/** Children in turn, going on to the next after `goOn` or a skip. */
export function inTurn(flow: Flow, goOn: "success" | "failure", children = flow.children): void {
  let from = flow.self.start;
  for (const child of children) {
    const next = flow.point();
    delegate(flow, from, child, { [goOn]: next, skipped: next });
    from = next;
  }
  flow.link(from, flow.self[goOn]);
  flow.join(
    children.map(({ skipped }): Point => skipped),
    flow.self.skipped,
  );
}

/** Children side by side: the node ends as `byAll` once all have, and the other way if any does. */
export function together(flow: Flow, byAll?: "success" | "failure", afterAllEnd = false): void {
  const { self, children, point, link, join } = flow;
  const merge = (...points: Point[]): Point => {
    const merged = point();
    for (const each of points) link(each, merged);
    return merged;
  };
  for (const child of children) link(self.start, child.start);
  const allEnded = afterAllEnd
    ? children.map((child): Point => merge(...ENDS.map((end): Point => child[end])))
    : [];
  for (const end of ["success", "failure"] as const) {
    const all = children.map((child): Point => merge(child[end], child.skipped));
    const any = point();
    for (const child of children) link(child[end], any);
    join(end === byAll ? all : [any, ...allEnded], self[end]);
  }
  join(
    children.map(({ skipped }): Point => skipped),
    self.skipped,
  );
}

/** The point that follows `from` after a wait of the node's own. */
export function afterWaiting({ self, point, link, waits }: Flow, from: Point): Point {
  const waited = point();
  waits(waited);
  link(from, waited);
  link(waited, self.running);
  return waited;
}

/** The first child is a test that picks the second or the third. */
export function branchOnFirst(flow: Flow): void {
  const [test, then, otherwise] = flow.children;
  const [yes, no] = [flow.point(), otherwise ? flow.point() : flow.self.failure];
  delegate(flow, flow.self.start, test, { success: yes, failure: no });
  delegate(flow, yes, then);
  delegate(flow, no, otherwise);
}

/** One child, once for each item of a list, and then `done`. */
export function eachItem(flow: Flow, done: Point, mayBeEmpty: boolean): void {
  const ended = flow.point();
  decorate(flow, { success: ended, skipped: ended });
  for (const child of flow.children) flow.link(afterWaiting(flow, ended), child.start);
  flow.link(ended, done);
  if (mayBeEmpty) flow.link(flow.self.start, done);
}
