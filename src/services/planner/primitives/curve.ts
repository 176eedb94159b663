import { norm, type Point2, wrapAngle } from "../../../basics/vectors.ts";

const MEASURED_STEPS = 256;

/** A cubic Bézier curve from the origin, which leaves and arrives in given directions. */
export class Curve {
  readonly p1: Point2;
  readonly p2: Point2;
  readonly p3: Point2;

  constructor(end: Point2, leaving: number, arriving: number) {
    const third = norm(end.x, end.y) / 3;
    this.p1 = { x: third * Math.cos(leaving), y: third * Math.sin(leaving) };
    this.p2 = { x: end.x - third * Math.cos(arriving), y: end.y - third * Math.sin(arriving) };
    this.p3 = end;
  }

  at(t: number): Point2 {
    const { p1, p2, p3 } = this;
    const s = 1 - t;
    const first = 3 * s * s * t;
    const second = 3 * s * t * t;
    const third = t * t * t;
    return { x: first * p1.x + second * p2.x + third * p3.x, y: first * p1.y + second * p2.y + third * p3.y };
  }

  direction(t: number): number {
    const { p1, p2, p3 } = this;
    return Math.atan2(rate(p1.y, p2.y, p3.y, t), rate(p1.x, p2.x, p3.x, t));
  }

  /** The greatest curvature; or, as soon as one is found, any above `limit`. */
  sharpest(limit: number): number {
    // Most curves that are too sharp are so at an end.
    let sharpest = this.#curvature(1);
    for (let step = 0; step < MEASURED_STEPS && sharpest <= limit; step++) {
      sharpest = Math.max(sharpest, this.#curvature(step / MEASURED_STEPS));
    }
    return sharpest;
  }

  measure(): { length: number; turning: number } {
    let [length, turning, point, direction] = [0, 0, this.at(0), this.direction(0)];
    for (let step = 1; step <= MEASURED_STEPS; step++) {
      const nextPoint = this.at(step / MEASURED_STEPS);
      const nextDirection = this.direction(step / MEASURED_STEPS);
      length += norm(nextPoint.x - point.x, nextPoint.y - point.y);
      turning += Math.abs(wrapAngle(nextDirection - direction));
      point = nextPoint;
      direction = nextDirection;
    }
    return { length, turning };
  }

  /** Parameters from 0 to 1, found by halving until their points are less than `spacing` apart. */
  parameters(spacing: number): number[] {
    const found = [0];
    const halve = (from: number, to: number): void => {
      const a = this.at(from);
      const b = this.at(to);
      if (norm(a.x - b.x, a.y - b.y) < spacing) {
        found.push(to);
        return;
      }
      halve(from, (from + to) / 2);
      halve((from + to) / 2, to);
    };
    halve(0, 1);
    return found;
  }

  #curvature(t: number): number {
    const { p1, p2, p3 } = this;
    const dx = rate(p1.x, p2.x, p3.x, t);
    const dy = rate(p1.y, p2.y, p3.y, t);
    const speed = norm(dx, dy);
    const cross = dx * bend(p1.y, p2.y, p3.y, t) - dy * bend(p1.x, p2.x, p3.x, t);
    return speed === 0 ? Infinity : Math.abs(cross) / (speed * speed * speed);
  }
}

/** The first derivative of one coordinate. */
function rate(p1: number, p2: number, p3: number, t: number): number {
  const s = 1 - t;
  return 3 * (s * s * p1 + 2 * s * t * (p2 - p1) + t * t * (p3 - p2));
}

/** The second derivative of one coordinate. */
function bend(p1: number, p2: number, p3: number, t: number): number {
  return 6 * ((1 - t) * (p2 - 2 * p1) + t * (p3 - 2 * p2 + p1));
}
