import { wrapAngle } from "../../basics/vectors.ts";
import type { PathSample, PlanPose, Segment } from "./lattice.ts";

const HEADING_TOLERANCE = 0.01;

export function samplesOf(segments: readonly Segment[]): PathSample[] {
  return segments.flatMap(({ samples }, index) => (index === 0 ? samples : samples.slice(1)));
}

/** Spreads the way from the path's end to `goal` over the last moving segment, then turns to its heading. */
export function withoutGoalOffset(segments: readonly Segment[], end: PathSample, goal: PlanPose): Segment[] {
  const last = segments.findLastIndex(({ type }) => type !== "pointTurn");
  const [dx, dy] = last < 0 ? [0, 0] : [goal.x - end.x, goal.y - end.y];
  const moved = segments.map((segment, index): Segment => {
    if (index < last) return segment;
    const samples = segment.samples.map((sample, place): PathSample => {
      const share = index === last ? place / (segment.samples.length - 1) : 1;
      return { ...sample, x: sample.x + share * dx, y: sample.y + share * dy };
    });
    return { ...segment, samples };
  });
  if (Math.abs(wrapAngle(goal.yaw - end.yaw)) <= HEADING_TOLERANCE) return moved;
  const there = { ...end, x: end.x + dx, y: end.y + dy };
  const samples = [there, { ...there, yaw: goal.yaw }];
  return [...moved, { type: "pointTurn", speed: 0, samples, from: -1, primitive: -1 }];
}
