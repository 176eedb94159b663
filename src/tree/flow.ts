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
