import type { Point2, Pose } from "../../basics/vectors.ts";

/** In turning radii: how far back the vehicle goes to line up, and from how far back it may start its run. */
const LINE_UP = 6;
const SHORTEST_RUN = 4;

/** Brings a vehicle that cannot turn on the spot to a goal on a given heading: back along that line, then in. */
export class RunIn {
  /** Runs that have gone past the goal without arriving. */
  misses = 0;
  /** The point on the line at which to line up. */
  readonly entry: Point2;
  #running = false;

  constructor(
    private readonly goal: Readonly<Point2>,
    private readonly heading: number,
    private readonly radius: number,
  ) {
    this.entry = {
      x: goal.x - LINE_UP * radius * Math.cos(heading),
      y: goal.y - LINE_UP * radius * Math.sin(heading),
    };
  }

  get isRunning(): boolean {
    return this.#running;
  }

  /** Returns whether the vehicle has changed between lining up and running in. */
  update({ x, y, yaw }: Readonly<Pose>): boolean {
    const [cos, sin] = [Math.cos(this.heading), Math.sin(this.heading)];
    const [east, north] = [x - this.goal.x, y - this.goal.y];
    const behind = -(east * cos + north * sin);
    const aside = Math.abs(north * cos - east * sin);
    const wasRunning = this.#running;
    // One that already points along the line needs no more run than it is off it.
    const least = Math.cos(yaw - this.heading) > 0.95 ? 0 : SHORTEST_RUN * this.radius;
    this.#running = wasRunning
      ? behind > 0
      : behind > least + 3 * aside || behind > (LINE_UP - 1) * this.radius;
    if (wasRunning && !this.#running) this.misses += 1;
    return this.#running !== wasRunning;
  }
}
