import { horizontalDistance, wrapAngle } from "../../basics/vectors.ts";
import type { Point2, Point3 } from "../../basics/vectors.ts";
import type { BodyAxes } from "../../vehicle/hydrodynamics.ts";
import type { Situation } from "./water/situation.ts";

/** What a leg asks for besides its goal. */
export interface Way {
  /** Keep to the line from here to the goal, rather than heading straight for it. */
  readonly from?: Readonly<Point2>;
  /** The yaw to arrive on. */
  readonly heading?: number;
}

/** How one kind of vehicle gets to a goal horizontally. `here` and `goal` are 0 along axes that the leg leaves alone. */
export interface Guidance {
  /** Seconds that count for nothing against the progress check, since it last saw progress. */
  excused: number;
  /** The vehicle keeps moving even when it gets nowhere. */
  readonly circles: boolean;
  hasArrived(here: Readonly<Point3>, goal: Readonly<Point3>): boolean;
  /** A point that keeps moving as long as the leg is getting somewhere. */
  progress(here: Readonly<Point3>, goal: Readonly<Point3>): Readonly<Point3>;
  /** Sets forward, left and yaw. Returns the height to steer for. */
  steer(time: number, here: Readonly<Point3>, goal: Readonly<Point3>, command: BodyAxes): number;
  /** Sets them for a vehicle with no position. */
  steerBlind(command: BodyAxes): void;
  restart(): void;
}

/** In radians. */
export const HEADING_TOLERANCE = 0.2;

export function isOnHeading({ heading }: Way, { pose }: Situation): boolean {
  return heading === undefined || Math.abs(wrapAngle(heading - pose.yaw)) <= HEADING_TOLERANCE;
}

/** Writes into `out` the point on the line that is `lead` further along than `here`, or the goal if that is nearer. */
export function aheadOnLine(
  from: Readonly<Point2>,
  goal: Readonly<Point2>,
  here: Readonly<Point2>,
  lead: number,
  out: Point2,
): void {
  const length = horizontalDistance(from, goal) || 1;
  const [east, north] = [(goal.x - from.x) / length, (goal.y - from.y) / length];
  const short = Math.max((goal.x - here.x) * east + (goal.y - here.y) * north - lead, 0);
  out.x = goal.x - short * east;
  out.y = goal.y - short * north;
}
