import type { End, Status } from "./results.ts";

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
  /** `to` cannot be ruled out after `from`. That counts for what can be reached, and raises no alarm of its own. */
  readonly perhaps: (from: Point, to: Point) => void;
  /** `to` follows `from`, by when `earlier` has come too, so the keys set on the way to either are set. */
  readonly behind: (from: Point, earlier: Point, to: Point) => void;
  /** For a node with a memory: it answers `to` if it is started again after ending at `end`. */
  readonly nextTime: (end: Point, to: Point) => void;
  /** Where a child is running and has not been halted: its `running` comes after the callbacks of a halt. */
  readonly undisturbed: (child: Points) => Point;
  /** Marks a point as one that cannot be passed within a tick. */
  readonly waits: (point: Point) => void;
  /** `to` follows once all of `from` have come. */
  readonly join: (from: readonly Point[], to: Point) => void;
}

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

/** The point that follows any of `from`. */
export function anyOf({ point, link }: Flow, from: readonly Point[]): Point {
  const merged = point();
  for (const each of from) link(each, merged);
  return merged;
}

export function endsOf(child: Points): Point[] {
  return ENDS.map((end): Point => child[end]);
}

/** When children that run side by side end their parent in one way. */
type Quota =
  /** All have ended that way. */
  | "all"
  /** One has, and the others have had their tick. */
  | "one"
  /** One has, and those after it may not have started. */
  | "first"
  /** One has, and all have ended. */
  | "one-at-last"
  /** All have ended, in whatever way. */
  | "at-last";

/** Children side by side. Each has its first tick before the next one starts. */
export function together(flow: Flow, quotas: Readonly<Record<"success" | "failure", Quota>>): void {
  const { self, children, link, join, behind } = flow;
  let [ticked, lastTicked] = [self.start, self.start];
  for (const child of children) {
    behind(self.start, ticked, child.start);
    ticked = anyOf(flow, [flow.undisturbed(child), ...endsOf(child)]);
    lastTicked = anyOf(flow, [child.running, ...endsOf(child)]);
  }
  const each = (points: (child: Points) => Point[]): Point[] =>
    children.map((child): Point => anyOf(flow, points(child)));
  for (const end of ["success", "failure"] as const) {
    const quota = quotas[end];
    const one = anyOf(
      flow,
      children.map((child): Point => child[end]),
    );
    if (quota === "first") link(one, self[end]);
    else if (quota === "one") behind(one, lastTicked, self[end]);
    else if (quota === "all")
      join(
        each((child) => [child[end], child.skipped]),
        self[end],
      );
    else join([...(quota === "at-last" ? [] : [one]), ...each(endsOf)], self[end]);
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
