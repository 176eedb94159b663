import { clearance, perimeterOf, segmentInside, segmentOutside, TOUCHING } from "./polygon.ts";
import type { Polygon } from "./polygon.ts";
import type { Point2 } from "./vectors.ts";

/** The fence, or a keep-out area by its number from 1. */
export type Obstacle = "fence" | number;

/** Where a vehicle may be: inside the fence, if there is one, and outside every keep-out area. */
export class Area {
  readonly perimeter: number;

  constructor(
    readonly fence: Polygon | undefined,
    readonly keepOut: readonly Polygon[] = [],
  ) {
    this.perimeter = [fence ?? [], ...keepOut].reduce(
      (sum, polygon): number => sum + perimeterOf(polygon),
      0,
    );
  }

  /** The distance to the nearest edge: positive where the vehicle may be. */
  clearance(point: Point2): number {
    let least = this.fence ? clearance(this.fence, point) : Infinity;
    for (const polygon of this.keepOut) least = Math.min(least, -clearance(polygon, point));
    return least;
  }

  /** What forbids a point; an edge itself is allowed. */
  obstacleAt(point: Point2): Obstacle | undefined {
    if (this.fence && clearance(this.fence, point) < -TOUCHING) return "fence";
    return (
      this.keepOut.findIndex((polygon): boolean => clearance(polygon, point) > TOUCHING) + 1 || undefined
    );
  }

  /** What a straight line runs into. */
  obstacleBetween(a: Point2, b: Point2): Obstacle | undefined {
    if (this.fence && !segmentInside(this.fence, a, b)) return "fence";
    return this.keepOut.findIndex((polygon): boolean => !segmentOutside(polygon, a, b)) + 1 || undefined;
  }
}

/** "outside the fence", "inside keep-out area 2". */
export function describeTrespass(obstacle: Obstacle | undefined): string {
  return typeof obstacle === "number" ? `inside keep-out area ${obstacle}` : "outside the fence";
}
