import { clearance, contains, type Polygon } from "../../basics/polygon.ts";
import { horizontalDistance, type Point2 } from "../../basics/vectors.ts";
import { polygonOf } from "../limits.ts";
import type { Patch } from "./features.ts";
import type { Outline } from "./outline.ts";

/** A patch that gives its height is on the level of a vehicle within this many metres of it. */
const SAME_LEVEL = 1;

/** The plan of a patch: a polygon, or else a disc. */
export class Shape {
  readonly polygon: Polygon | undefined;
  /** Of a circle that holds it all. */
  readonly centre: Readonly<Point2>;
  readonly radius: number;
  readonly #z: number | undefined;

  constructor({ at: [x, y] = [0, 0], radius = 0, size, yaw = 0, corners, z }: Patch) {
    const polygon = corners ? polygonOf(corners) : size && boxOf({ x, y }, size, yaw);
    const mean = (axis: "x" | "y", points: Polygon): number =>
      points.reduce((sum, point): number => sum + point[axis] / points.length, 0);
    const centre = polygon ? { x: mean("x", polygon), y: mean("y", polygon) } : { x, y };
    this.polygon = polygon;
    this.centre = centre;
    this.radius = polygon ? Math.max(...polygon.map((corner) => horizontalDistance(corner, centre))) : radius;
    this.#z = z;
  }

  isOnLevel(z: number): boolean {
    return Math.abs(z - (this.#z ?? z)) < SAME_LEVEL;
  }

  isWithin(reach: number, point: Readonly<Point2>): boolean {
    return horizontalDistance(point, this.centre) <= this.radius + reach;
  }

  /** How far a point is inside it; negative outside. */
  depthOf(point: Readonly<Point2>): number {
    return this.polygon
      ? clearance(this.polygon, point)
      : this.radius - horizontalDistance(point, this.centre);
  }

  /** 0 if they touch. */
  distanceTo(outline: Outline): number {
    const { polygon, centre } = this;
    if (!polygon) return Math.max(0, outline.distanceToPoint(centre.x, centre.y) - this.radius);
    if (contains(polygon, outline)) return 0;
    return polygon.reduce(
      (least, corner, index): number =>
        Math.min(least, outline.distanceToSegment(polygon.at(index - 1) ?? corner, corner)),
      Infinity,
    );
  }

  /** How far a ray from outside goes before it meets the shape; Infinity if it misses. */
  cast(x: number, y: number, cos: number, sin: number): number {
    const { polygon, centre, radius } = this;
    const along = (centre.x - x) * cos + (centre.y - y) * sin;
    const aside = (centre.y - y) * cos - (centre.x - x) * sin;
    if (Math.abs(aside) > radius || along < -radius) return Infinity;
    if (!polygon) return along < 0 ? Infinity : Math.max(0, along - Math.sqrt(radius ** 2 - aside ** 2));
    let least = Infinity;
    let a = polygon.at(-1) ?? centre;
    for (const b of polygon) {
      const [leftA, leftB] = [(a.y - y) * cos - (a.x - x) * sin, (b.y - y) * cos - (b.x - x) * sin];
      if (leftA * leftB <= 0 && leftA !== leftB) {
        const share = leftA / (leftA - leftB);
        const range = (a.x + share * (b.x - a.x) - x) * cos + (a.y + share * (b.y - a.y) - y) * sin;
        if (range >= 0 && range < least) least = range;
      }
      a = b;
    }
    return least;
  }
}

function boxOf(centre: Point2, [length, width]: readonly [number, number], yaw: number): Polygon {
  const [cos, sin] = [Math.cos(yaw) / 2, Math.sin(yaw) / 2];
  const corner = (x: number, y: number): Point2 => ({
    x: centre.x + x * cos - y * sin,
    y: centre.y + x * sin + y * cos,
  });
  return [corner(length, width), corner(-length, width), corner(-length, -width), corner(length, -width)];
}
