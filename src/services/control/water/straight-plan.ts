import { distance, livePoint, type Point3 } from "../../../basics/vectors.ts";
import type { WaterProfile } from "../../../vehicle/media.ts";

/** Keeps 0.3 / 0.1 from rounding down to 2. */
const ROUNDING_ROOM = 1e-9;

/**
 * Evenly spaced points on the straight line to a goal, as in Orca4. They are worked out on demand, so a plan of
 * any length costs the same.
 */
export class StraightPlan {
  readonly #spacing: number;
  readonly #verticalFirst: boolean;
  readonly #start = livePoint();
  /** The end of the vertical part; the start, if there is none. */
  readonly #corner = livePoint();
  readonly #goal = livePoint();
  /** No two neighbouring points are farther apart. */
  longestStep = 0;
  #stepsToCorner = 0;
  #stepsToGoal = 0;

  constructor({
    planSpacing,
    verticalFirst,
  }: Pick<WaterProfile["navigation"], "planSpacing" | "verticalFirst">) {
    this.#spacing = planSpacing;
    this.#verticalFirst = verticalFirst;
  }

  /** At least 1: the last point is the goal. */
  get length(): number {
    return this.#stepsToCorner + this.#stepsToGoal + 1;
  }

  replan(start: Readonly<Point3>, goal: Readonly<Point3>): void {
    place(this.#start, start.x, start.y, start.z);
    place(this.#corner, start.x, start.y, this.#verticalFirst ? goal.z : start.z);
    place(this.#goal, goal.x, goal.y, goal.z);
    const toCorner = Math.abs(this.#corner.z - start.z);
    const toGoal = distance(this.#corner, goal);
    this.#stepsToCorner = this.#stepsIn(toCorner);
    this.#stepsToGoal = this.#stepsIn(toGoal);
    // A part too short for a step of its own is left out, which can lengthen the step before it.
    this.longestStep = this.#verticalFirst ? 3 * this.#spacing : toGoal / Math.max(1, this.#stepsToGoal);
  }

  /** Writes the point into `out`, and returns that. */
  pointAt(index: number, out: Point3): Point3 {
    const pastCorner = index - this.#stepsToCorner;
    const goal = this.#goal;
    if (pastCorner >= this.#stepsToGoal) return place(out, goal.x, goal.y, goal.z);
    const from = pastCorner < 0 ? this.#start : this.#corner;
    const to = pastCorner < 0 ? this.#corner : goal;
    const share = pastCorner < 0 ? index / this.#stepsToCorner : pastCorner / this.#stepsToGoal;
    return place(
      out,
      from.x + (to.x - from.x) * share,
      from.y + (to.y - from.y) * share,
      from.z + (to.z - from.z) * share,
    );
  }

  #stepsIn(length: number): number {
    return Math.floor(length / this.#spacing + ROUNDING_ROOM);
  }
}

function place(point: Point3, x: number, y: number, z: number): Point3 {
  point.x = x;
  point.y = y;
  point.z = z;
  return point;
}
