import { horizontalDistance, type Point2 } from "../basics/vectors.ts";

/** A place that is as safe to return to as home. */
export interface RallyPoint extends Point2 {
  /** The height at which a drone flies there, in place of its returnAltitude. */
  readonly altitude?: number | undefined;
}

/** The nearest, in a straight line, of home and the rally points. Home wins a tie. */
export function nearestRefuge(
  from: Readonly<Point2>,
  home: Readonly<Point2>,
  rallyPoints: readonly RallyPoint[] = [],
): RallyPoint {
  return rallyPoints.reduce(
    (best, point): RallyPoint =>
      horizontalDistance(from, point) < horizontalDistance(from, best) ? point : best,
    home,
  );
}
