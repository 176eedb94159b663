import type { Area } from "../../basics/area.ts";
import { searchRoute } from "../../basics/route.ts";
import { horizontalDistance } from "../../basics/vectors.ts";
import type { Point2, Pose } from "../../basics/vectors.ts";
import type { CostGrid } from "../costmap/costs.ts";
import type { Lattice, PlanPose } from "../planner/lattice.ts";
import type { PlanResult } from "../planner/plan.ts";
import { Planner, WORK_PER_TICK } from "../planner/planner.ts";
import type { PlannerSettings } from "../planner/settings.ts";
import type { Sliced } from "../sliced.ts";
import { withAnyHeading } from "./any-heading.ts";

/** Where to go. Without a yaw any heading will do, and without z the level nearest the vehicle's. */
export interface Destination extends Point2 {
  readonly z?: number | undefined;
  readonly yaw?: number | undefined;
}

/** A search gives up after this many ticks without a path. */
export const MAX_PLANNING_TICKS = 2400;
/** Once it has a path, it looks for a better one for this many. */
const IMPROVING_TICKS = 10;
const POSES_PER_TICK = 64;
/** How far inside a window's edge a plan ends, as a share of its side, when the goal lies beyond. */
const WINDOW_INSET = 0.1;

/** Plans to the valid pose nearest the destination and within `slack` of it, on the first level that has one. */
export function* planTo(
  lattice: Lattice,
  settings: PlannerSettings,
  start: Readonly<Pose>,
  destination: Destination,
  levels: readonly number[],
  slack: number,
): Sliced<PlanResult> {
  let goal: PlanPose = { ...destination, z: levels[0], yaw: destination.yaw ?? 0 };
  let state: number | undefined;
  let tried = 0;
  for (const pose of candidates(destination, start, levels, slack, settings)) {
    if (++tried % POSES_PER_TICK === 0) yield;
    const found = lattice.locate(pose, "goal");
    if (typeof found !== "number") continue;
    [goal, state] = [pose, found];
    break;
  }
  const isOpen = destination.yaw === undefined && state !== undefined;
  const here = lattice.locate(start, "start");
  const nodeOf = (of: number): number => Math.floor(of / settings.numAngles);
  if (isOpen && typeof here === "number" && nodeOf(here) === nodeOf(state ?? -1)) goal = start;
  const searched =
    isOpen && goal !== start ? withAnyHeading(lattice, state ?? 0, settings.numAngles) : lattice;
  // The last few centimetres are driven apart from the plan, which keeps to the poses that it has checked.
  const job = new Planner(searched, settings).start({ start, goal, removeGoalOffset: false });
  for (let ticks = 0, improving = 0; ; ticks++, yield) {
    const result = job.advance(WORK_PER_TICK);
    if (result) return result;
    if (job.progress.passes.length > 0) improving += 1;
    if (improving > IMPROVING_TICKS || ticks >= MAX_PLANNING_TICKS) return job.cancel("time-limit");
  }
}

function* candidates(
  destination: Destination,
  start: Readonly<Point2>,
  levels: readonly number[],
  slack: number,
  { gridResolution, numAngles }: PlannerSettings,
): Generator<PlanPose> {
  const cells = Math.min(Math.floor(slack / gridResolution), 20);
  const steps = Array.from({ length: 2 * cells + 1 }, (_, index): number => (index - cells) * gridResolution);
  const offsets = steps
    .flatMap((x) => steps.map((y) => ({ x, y, away: Math.hypot(x, y) })))
    .filter(({ away }): boolean => away <= slack)
    .sort((a, b): number => a.away - b.away);
  const bearing = Math.atan2(destination.y - start.y, destination.x - start.x);
  const yaws =
    destination.yaw === undefined
      ? Array.from({ length: numAngles }, (_, index): number => bearing + (2 * Math.PI * index) / numAngles)
      : [destination.yaw];
  for (const z of levels.length > 0 ? levels : [undefined])
    for (const { x, y } of offsets)
      for (const yaw of yaws) yield { x: destination.x + x, y: destination.y + y, z, yaw };
}

/** Where the way to a goal leaves a moving window, around the limits; undefined if the goal is well inside. */
export function* exitFrom(
  window: CostGrid,
  start: Readonly<Point2>,
  goal: Readonly<Point2>,
  area: Area | undefined,
  margin: number,
): Sliced<Point2 | undefined> {
  const { originX, originY, width, height, resolution } = window;
  const isInside = ({ x, y }: Point2): boolean =>
    Math.abs((x - originX) / (width * resolution) - 0.5) <= 0.5 - WINDOW_INSET &&
    Math.abs((y - originY) / (height * resolution) - 0.5) <= 0.5 - WINDOW_INSET;
  if (!area && isInside(goal)) return undefined;
  const corners = (area && (yield* searchRoute(area, start, goal, margin))) ?? [goal];
  let from = start;
  for (const to of corners) {
    const steps = isInside(to) ? 0 : Math.ceil(horizontalDistance(from, to) / resolution);
    for (let step = 1; step <= steps; step++) {
      const point = {
        x: from.x + ((to.x - from.x) * step) / steps,
        y: from.y + ((to.y - from.y) * step) / steps,
      };
      if (!isInside(point)) return point;
    }
    from = to;
  }
  return undefined;
}
