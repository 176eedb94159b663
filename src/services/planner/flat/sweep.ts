import { norm, wrapAngle } from "../../../basics/vectors.ts";
import type { Body } from "../primitives/footprint.ts";
import type { CellOffset, Sample } from "../primitives/primitive.ts";
import { withoutRepeats } from "./motion.ts";

/** A row's free cells are counted in one byte. */
export const LONGEST_RUN = 255;

/** A body that only touches a cell does not overlap it. */
const TOUCH = 1e-9;

/** Cells side by side, eastward from (x, y). */
export interface Run extends CellOffset {
  readonly length: number;
}

/** The fine cells that a motion covers, counted from the first cell of the node that it starts on. */
export interface Sweep {
  /** Under the body. */
  readonly runs: readonly Run[];
  /** Under its centre. */
  readonly centre: readonly CellOffset[];
}

/** `poses` are measured from the middle of a node, which is `stride` cells wide. */
export function sweepOf(body: Body, poses: readonly Sample[], cellSize: number, stride: number): Sweep {
  const [halfLength, halfWidth] = [body.robotSizeX / 2 / cellSize, body.robotSizeY / 2 / cellSize];
  const inCells = poses.map(({ x, y, yaw }) => ({
    x: x / cellSize + stride / 2,
    y: y / cellSize + stride / 2,
    yaw,
  }));
  const dense = filledIn(inCells, norm(halfLength, halfWidth));
  const rows = new Map<number, Span[]>();
  for (const pose of dense) cover(rows, pose, halfLength, halfWidth);
  const centre = dense.map(({ x, y }) => ({ x: Math.floor(x + TOUCH), y: Math.floor(y + TOUCH) }));
  return { runs: [...rows].flatMap(([y, spans]) => runsOf(y, spans)), centre: withoutRepeats(centre) };
}

/** Adds poses until no corner of the body moves more than half a cell between two. */
function filledIn(poses: readonly Sample[], radius: number): Sample[] {
  return poses.flatMap((to, index) => {
    const from = poses[index - 1];
    if (from === undefined) return [to];
    const [dx, dy, turn] = [to.x - from.x, to.y - from.y, wrapAngle(to.yaw - from.yaw)];
    const steps = Math.ceil(2 * (norm(dx, dy) + radius * Math.abs(turn)));
    const between: Sample[] = [];
    for (let step = 1; step < steps; step++) {
      const share = step / steps;
      between.push({ x: from.x + share * dx, y: from.y + share * dy, yaw: from.yaw + share * turn });
    }
    return [...between, to];
  });
}

/** Both ends included. */
interface Span {
  first: number;
  last: number;
}

/** Two rectangles overlap unless a side of one separates them; along a row, each pair of sides leaves an interval. */
function cover(rows: Map<number, Span[]>, pose: Sample, halfLength: number, halfWidth: number): void {
  const cos = Math.cos(pose.yaw);
  const sin = Math.sin(pose.yaw);
  const reachX = halfLength * Math.abs(cos) + halfWidth * Math.abs(sin) + 0.5 - TOUCH;
  const reachY = halfLength * Math.abs(sin) + halfWidth * Math.abs(cos) + 0.5 - TOUCH;
  const cellReach = (Math.abs(cos) + Math.abs(sin)) / 2 - TOUCH;
  const along = (halfLength + cellReach) / Math.abs(cos);
  const across = (halfWidth + cellReach) / Math.abs(sin);
  const upright = Math.abs(cos * sin) < 1e-12;
  for (let y = Math.floor(pose.y - reachY + 0.5); y + 0.5 < pose.y + reachY; y++) {
    const dy = y + 0.5 - pose.y;
    const ends = (-dy * sin) / cos;
    const sides = (dy * cos) / sin;
    const low = upright ? -reachX : Math.max(-reachX, ends - along, sides - across);
    const high = upright ? reachX : Math.min(reachX, ends + along, sides + across);
    const first = Math.floor(pose.x + low + 0.5);
    const last = Math.ceil(pose.x + high - 1.5);
    if (first > last) continue;
    const spans = rows.get(y);
    const latest = spans?.at(-1);
    if (latest && first <= latest.last + 1 && last >= latest.first - 1) {
      latest.first = Math.min(latest.first, first);
      latest.last = Math.max(latest.last, last);
    } else rows.set(y, [...(spans ?? []), { first, last }]);
  }
}

/** Each cell once. */
function runsOf(y: number, spans: Span[]): Run[] {
  const runs: Run[] = [];
  let x = -Infinity;
  for (const { first, last } of spans.sort((a, b) => a.first - b.first)) {
    for (x = Math.max(x, first); x <= last;) {
      const length = Math.min(LONGEST_RUN, last + 1 - x);
      runs.push({ x, y, length });
      x += length;
    }
  }
  return runs;
}
