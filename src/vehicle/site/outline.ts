import { squaredDistanceToSegment } from "../../basics/polygon.ts";
import { norm, type Point2, type Pose } from "../../basics/vectors.ts";
import type { Body } from "../profile.ts";

/** The rectangle of a body, at a pose. */
export class Outline {
  x = 0;
  y = 0;
  z = 0;
  cos = 1;
  sin = 0;
  readonly halfLength: number;
  readonly halfWidth: number;
  /** From the centre to a corner. */
  readonly radius: number;
  /** In the body's frame. */
  readonly corners: readonly Point2[];

  constructor({ length, width }: Body) {
    const [x, y] = [length / 2, width / 2];
    this.halfLength = x;
    this.halfWidth = y;
    this.radius = norm(x, y);
    this.corners = [
      { x, y },
      { x, y: -y },
      { x: -x, y },
      { x: -x, y: -y },
    ];
  }

  placeAt({ x, y, z, yaw }: Readonly<Pose>): this {
    this.x = x;
    this.y = y;
    this.z = z;
    this.cos = Math.cos(yaw);
    this.sin = Math.sin(yaw);
    return this;
  }

  /** From the body's frame to the map. */
  toMap(forward: number, left: number): Point2 {
    const { x, y, cos, sin } = this;
    return { x: x + forward * cos - left * sin, y: y + forward * sin + left * cos };
  }

  /** 0 inside it. */
  distanceToPoint(x: number, y: number): number {
    const [east, north] = [x - this.x, y - this.y];
    return norm(
      Math.max(0, Math.abs(east * this.cos + north * this.sin) - this.halfLength),
      Math.max(0, Math.abs(north * this.cos - east * this.sin) - this.halfWidth),
    );
  }

  distanceToSegment(from: Readonly<Point2>, to: Readonly<Point2>): number {
    const [a, b] = [this.#toBody(from), this.#toBody(to)];
    if (this.#crosses(a, b)) return 0;
    let least = Math.min(this.distanceToPoint(from.x, from.y), this.distanceToPoint(to.x, to.y)) ** 2;
    for (const corner of this.corners) least = Math.min(least, squaredDistanceToSegment(corner, a, b));
    return Math.sqrt(least);
  }

  /** To the cell of a grid that has its centre at (x, y) and sides of twice `half`. */
  distanceToCell(x: number, y: number, half: number): number {
    const { cos, sin, halfLength, halfWidth } = this;
    const [east, north] = [x - this.x, y - this.y];
    const [c, s] = [Math.abs(cos), Math.abs(sin)];
    // Two rectangles overlap unless a side of one separates them.
    const overlaps =
      Math.abs(east) <= half + halfLength * c + halfWidth * s &&
      Math.abs(north) <= half + halfLength * s + halfWidth * c &&
      Math.abs(east * cos + north * sin) <= halfLength + half * (c + s) &&
      Math.abs(north * cos - east * sin) <= halfWidth + half * (c + s);
    if (overlaps) return 0;
    let least = Infinity;
    for (const { x: forward, y: left } of this.corners) {
      const toCell = norm(
        Math.max(0, Math.abs(forward * cos - left * sin - east) - half),
        Math.max(0, Math.abs(forward * sin + left * cos - north) - half),
      );
      const fromCell = this.distanceToPoint(x + Math.sign(forward) * half, y + Math.sign(left) * half);
      least = Math.min(least, toCell, fromCell);
    }
    return least;
  }

  #toBody({ x, y }: Readonly<Point2>): Point2 {
    const [east, north] = [x - this.x, y - this.y];
    return { x: east * this.cos + north * this.sin, y: north * this.cos - east * this.sin };
  }

  #crosses(a: Point2, b: Point2): boolean {
    const [dx, dy] = [b.x - a.x, b.y - a.y];
    return (
      Math.abs(a.x + b.x) <= 2 * this.halfLength + Math.abs(dx) &&
      Math.abs(a.y + b.y) <= 2 * this.halfWidth + Math.abs(dy) &&
      Math.abs(a.x * dy - a.y * dx) <= this.halfLength * Math.abs(dy) + this.halfWidth * Math.abs(dx)
    );
  }
}
