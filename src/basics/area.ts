import { clearance, liesClear, perimeterOf, segmentInside, segmentOutside, TOUCHING } from "./polygon.ts";
import type { Polygon } from "./polygon.ts";
import type { Point2 } from "./vectors.ts";

/** The fence, a keep-out area by its number from 1, or a keep-in area by its. */
export type Obstacle = "fence" | number | { readonly keepIn: number };

/** A polygon with the upright box round it, by which most points and lines are seen to be far from it. */
class Boxed {
  readonly #low = { x: Infinity, y: Infinity };
  readonly #high = { x: -Infinity, y: -Infinity };

  constructor(readonly polygon: Polygon) {
    for (const { x, y } of polygon) {
      this.#low = { x: Math.min(this.#low.x, x), y: Math.min(this.#low.y, y) };
      this.#high = { x: Math.max(this.#high.x, x), y: Math.max(this.#high.y, y) };
    }
  }

  /** No part of the line from `a` to `b` is nearer to the polygon than this. It may be negative. */
  gapTo(a: Point2, b = a): number {
    return Math.max(
      this.#low.x - Math.max(a.x, b.x),
      this.#low.y - Math.max(a.y, b.y),
      Math.min(a.x, b.x) - this.#high.x,
      Math.min(a.y, b.y) - this.#high.y,
    );
  }
}

/** Where a vehicle may be: inside the fence, if there is one, and every keep-in area, and outside every keep-out area. */
export class Area {
  readonly perimeter: number;
  readonly edges: number;
  readonly #keepOut: readonly Boxed[];

  constructor(
    readonly fence: Polygon | undefined,
    readonly keepOut: readonly Polygon[] = [],
    readonly keepIn: readonly Polygon[] = [],
  ) {
    const polygons = [fence ?? [], ...keepIn, ...keepOut];
    this.#keepOut = keepOut.map((polygon): Boxed => new Boxed(polygon));
    this.edges = polygons.flat().length;
    this.perimeter = polygons.reduce((sum, polygon): number => sum + perimeterOf(polygon), 0);
  }

  /** The distance to the nearest edge: positive where the vehicle may be. */
  clearance(point: Point2): number {
    let least = this.fence ? clearance(this.fence, point) : Infinity;
    for (const polygon of this.keepIn) least = Math.min(least, clearance(polygon, point));
    for (const each of this.#keepOut)
      if (each.gapTo(point) <= Math.max(least, 0) + TOUCHING)
        least = Math.min(least, -clearance(each.polygon, point));
    return least;
  }

  /** What forbids a point; an edge itself is allowed. */
  obstacleAt(point: Point2): Obstacle | undefined {
    if (this.fence && liesClear(-1, this.fence, point)) return "fence";
    const keepIn = this.keepIn.findIndex((polygon): boolean => liesClear(-1, polygon, point)) + 1;
    if (keepIn) return { keepIn };
    const holds = (each: Boxed): boolean => each.gapTo(point) <= 0 && liesClear(1, each.polygon, point);
    return this.#keepOut.findIndex(holds) + 1 || undefined;
  }

  /** What a straight line runs into. */
  obstacleBetween(a: Point2, b: Point2): Obstacle | undefined {
    if (this.fence && !segmentInside(this.fence, a, b)) return "fence";
    const keepIn = this.keepIn.findIndex((polygon): boolean => !segmentInside(polygon, a, b)) + 1;
    if (keepIn) return { keepIn };
    const blocks = (each: Boxed): boolean => each.gapTo(a, b) <= 0 && !segmentOutside(each.polygon, a, b);
    return this.#keepOut.findIndex(blocks) + 1 || undefined;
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
