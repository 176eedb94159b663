import { clamp, horizontalDistance, type Point2 } from "./vectors.ts";

/** Corners in order, either way round. The last joins the first. */
export type Polygon = readonly Point2[];

/** Nearer than this, in metres, is touching. */
export const TOUCHING = 1e-6;

/** The distance from `point` to the nearest edge: positive inside, negative outside. */
export function clearance(polygon: Polygon, point: Point2): number {
  let previous = polygon[polygon.length - 1];
  if (!previous) return -Infinity;
  let nearest = Infinity;
  let inside = false;
  for (const corner of polygon) {
    nearest = Math.min(nearest, squaredDistanceToSegment(point, previous, corner));
    const rising = corner.y > point.y;
    if (rising !== previous.y > point.y && rising === side(previous, corner, point) > 0) inside = !inside;
    previous = corner;
  }
  return inside ? Math.sqrt(nearest) : -Math.sqrt(nearest);
}

/** Quicker than `clearance`. A point on the edge may count as either. */
export function contains(polygon: Polygon, point: Point2): boolean {
  let previous = polygon[polygon.length - 1] ?? point;
  let inside = false;
  for (const corner of polygon) {
    const rising = corner.y > point.y;
    if (rising !== previous.y > point.y && rising === side(previous, corner, point) > 0) inside = !inside;
    previous = corner;
  }
  return inside;
}

/** Whether `point` is on that side of the edge, inside (1) or outside (-1), and does not touch it. */
export function liesClear(sign: 1 | -1, polygon: Polygon, point: Point2): boolean {
  return contains(polygon, point) === sign > 0 && sign * clearance(polygon, point) > TOUCHING;
}

/** Whether the whole line from `a` to `b` is inside. Touching the edge counts as inside. */
export function segmentInside(polygon: Polygon, a: Point2, b: Point2): boolean {
  return keepsTo(1, polygon, a, b);
}

/** Whether the whole line from `a` to `b` is outside. Touching the edge counts as outside. */
export function segmentOutside(polygon: Polygon, a: Point2, b: Point2): boolean {
  return keepsTo(-1, polygon, a, b);
}

function keepsTo(sign: 1 | -1, polygon: Polygon, a: Point2, b: Point2): boolean {
  if (plainlyCrosses(polygon, a, b)) return false;
  const wrongSide = sign > 0 ? -1 : 1;
  // Between two places where it meets the boundary, a line is all inside or all outside.
  let start = 0;
  for (const end of meetings(polygon, a, b)) {
    if (liesClear(wrongSide, polygon, between(a, b, (start + end) / 2))) return false;
    start = end;
  }
  return !liesClear(wrongSide, polygon, a) && !liesClear(wrongSide, polygon, b);
}

/** Whether two edges cross, touch or double back. A corner that is merely repeated does not count. */
export function crossesItself(polygon: Polygon): boolean {
  const bends = bendsOf(polygon);
  return bends.some(({ before, corner, after }, i) => {
    if (touches(after, before, corner) || touches(before, corner, after)) return true;
    const others = bends.slice(i + 2, i === 0 ? -1 : undefined);
    return others.some((other) => segmentsMeet(corner, after, other.corner, other.after));
  });
}

export interface Bend {
  readonly before: Point2;
  readonly corner: Point2;
  readonly after: Point2;
}

export function bendsOf(polygon: Polygon): Bend[] {
  const corners = polygon.filter(
    (corner, i) => horizontalDistance(corner, polygon.at(i - 1) ?? corner) > TOUCHING,
  );
  return corners.map((corner, i) => ({
    before: corners.at(i - 1) ?? corner,
    corner,
    after: corners[(i + 1) % corners.length] ?? corner,
  }));
}

/** A quick test that settles most lines: one that cuts through the middle of an edge has been on both sides. */
function plainlyCrosses(polygon: Polygon, a: Point2, b: Point2): boolean {
  let previous = polygon[polygon.length - 1] ?? a;
  for (const corner of polygon) {
    if (separates(a, b, previous, corner) && separates(previous, corner, a, b)) return true;
    previous = corner;
  }
  return false;
}

/** Whether `c` and `d` lie on opposite sides of the line through `a` and `b`, neither touching it. */
function separates(a: Point2, b: Point2, c: Point2, d: Point2): boolean {
  const first = side(a, b, c);
  const second = side(a, b, d);
  return (
    first * second < 0 && Math.min(Math.abs(first), Math.abs(second)) > TOUCHING * horizontalDistance(a, b)
  );
}

/** The shares of the way from `a` to `b` at which it meets the boundary, in order, and then 1. */
function meetings(polygon: Polygon, a: Point2, b: Point2): number[] {
  const shares = [1];
  const reach = TOUCHING * horizontalDistance(a, b);
  let previous = polygon[polygon.length - 1] ?? a;
  let previousSide = side(a, b, previous);
  for (const corner of polygon) {
    const cornerSide = side(a, b, corner);
    if (Math.abs(cornerSide) <= reach) shares.push(shareAlong(corner, a, b));
    else if (cornerSide * previousSide < 0) {
      shares.push(shareAlong(between(previous, corner, previousSide / (previousSide - cornerSide)), a, b));
    }
    previous = corner;
    previousSide = cornerSide;
  }
  return [...new Set(shares)].filter((share) => share > 0).sort((first, second) => first - second);
}

export function nearestOnEdge(polygon: Polygon, point: Point2): Point2 {
  return bendsOf(polygon)
    .map(({ corner, after }) => between(corner, after, shareAlong(point, corner, after)))
    .reduce(
      (best, other) => (horizontalDistance(other, point) < horizontalDistance(best, point) ? other : best),
      polygon[0] ?? point,
    );
}

function segmentsMeet(a: Point2, b: Point2, c: Point2, d: Point2): boolean {
  if (touches(a, c, d) || touches(b, c, d) || touches(c, a, b) || touches(d, a, b)) return true;
  return separates(a, b, c, d) && separates(c, d, a, b);
}

function touches(point: Point2, a: Point2, b: Point2): boolean {
  return squaredDistanceToSegment(point, a, b) <= TOUCHING * TOUCHING;
}

export function squaredDistanceToSegment(point: Point2, a: Point2, b: Point2): number {
  const share = shareAlong(point, a, b);
  const x = a.x + (b.x - a.x) * share - point.x;
  const y = a.y + (b.y - a.y) * share - point.y;
  return x * x + y * y;
}

/** How far from `a` (0) to `b` (1) the segment comes nearest to `point`. */
function shareAlong(point: Point2, a: Point2, b: Point2): number {
  const x = b.x - a.x;
  const y = b.y - a.y;
  const squared = x * x + y * y;
  return squared === 0 ? 0 : clamp(((point.x - a.x) * x + (point.y - a.y) * y) / squared, 0, 1);
}

/** Positive when `point` is to the left of the line from `a` to `b`. */
export function side(a: Point2, b: Point2, point: Point2): number {
  return (b.x - a.x) * (point.y - a.y) - (b.y - a.y) * (point.x - a.x);
}

function between(a: Point2, b: Point2, share: number): Point2 {
  return { x: a.x + (b.x - a.x) * share, y: a.y + (b.y - a.y) * share };
}

export function perimeterOf(polygon: Polygon): number {
  return polygon.reduce(
    (sum, corner, index) => sum + horizontalDistance(corner, polygon.at(index - 1) ?? corner),
    0,
  );
}
