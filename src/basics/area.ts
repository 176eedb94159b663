import { clearance, perimeterOf, segmentInside, segmentOutside, TOUCHING } from "./polygon.ts";
import type { Polygon } from "./polygon.ts";
import type { Point2 } from "./vectors.ts";

/** The fence, a keep-out area by its number from 1, or a keep-in area by its. */
export type Obstacle = "fence" | number | { readonly keepIn: number };

/** Where a vehicle may be: inside the fence, if there is one, and every keep-in area, and outside every keep-out area. */
export class Area {
  readonly perimeter: number;
  readonly edges: number;

  constructor(
    readonly fence: Polygon | undefined,
    readonly keepOut: readonly Polygon[] = [],
    readonly keepIn: readonly Polygon[] = [],
  ) {
    const polygons = [fence ?? [], ...keepIn, ...keepOut];
    this.edges = polygons.flat().length;
    this.perimeter = polygons.reduce((sum, polygon): number => sum + perimeterOf(polygon), 0);
  }

  /** The distance to the nearest edge: positive where the vehicle may be. */
  clearance(point: Point2): number {
    let least = this.fence ? clearance(this.fence, point) : Infinity;
    for (const polygon of this.keepIn) least = Math.min(least, clearance(polygon, point));
    for (const polygon of this.keepOut) least = Math.min(least, -clearance(polygon, point));
    return least;
  }

  /** What forbids a point; an edge itself is allowed. */
  obstacleAt(point: Point2): Obstacle | undefined {
    if (this.fence && clearance(this.fence, point) < -TOUCHING) return "fence";
    const keepIn = this.keepIn.findIndex((polygon): boolean => clearance(polygon, point) < -TOUCHING) + 1;
    if (keepIn) return { keepIn };
    return (
      this.keepOut.findIndex((polygon): boolean => clearance(polygon, point) > TOUCHING) + 1 || undefined
    );
  }

  /** What a straight line runs into. */
  obstacleBetween(a: Point2, b: Point2): Obstacle | undefined {
    if (this.fence && !segmentInside(this.fence, a, b)) return "fence";
    const keepIn = this.keepIn.findIndex((polygon): boolean => !segmentInside(polygon, a, b)) + 1;
    if (keepIn) return { keepIn };
    return this.keepOut.findIndex((polygon): boolean => !segmentOutside(polygon, a, b)) + 1 || undefined;
  }

  outlineOf(obstacle: Obstacle): Polygon | undefined {
    if (obstacle === "fence") return this.fence;
    return typeof obstacle === "number" ? this.keepOut[obstacle - 1] : this.keepIn[obstacle.keepIn - 1];
  }
}

/** "the fence", "keep-in area 1", "keep-out area 2". */
export function nameOfObstacle(obstacle: Obstacle = "fence"): string {
  if (obstacle === "fence") return "the fence";
  return typeof obstacle === "number" ? `keep-out area ${obstacle}` : `keep-in area ${obstacle.keepIn}`;
}

/** Where it is written under `limits`. */
export function pathOfObstacle(obstacle: Obstacle): [key: string, ...index: string[]] {
  if (obstacle === "fence") return ["fence"];
  return typeof obstacle === "number"
    ? ["keepOut", String(obstacle - 1)]
    : ["keepIn", String(obstacle.keepIn - 1)];
}

/** "outside the fence", "inside keep-out area 2". */
export function describeTrespass(obstacle: Obstacle | undefined): string {
  return `${typeof obstacle === "number" ? "inside" : "outside"} ${nameOfObstacle(obstacle)}`;
}
