import { clamp, horizontalDistance, norm, type Point2 } from "./vectors.ts";

/** Corners in order, either way round. The last joins the first. */
export type Polygon = readonly Point2[];

/** Nearer than this, in metres, is touching. */
const TOUCHING = 1e-6;

/** Tests of a line against an edge: a few milliseconds' worth. */
const EDGE_TESTS_PER_SHARE = 40_000;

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

/** Whether the whole line from `a` to `b` is inside. Touching the edge counts as inside. */
export function segmentInside(polygon: Polygon, a: Point2, b: Point2): boolean {
  if (plainlyCrosses(polygon, a, b)) return false;
  // Between two places where it meets the boundary, a line is all inside or all outside.
  let start = 0;
  for (const end of meetings(polygon, a, b)) {
    if (clearance(polygon, between(a, b, (start + end) / 2)) < -TOUCHING) return false;
    start = end;
  }
  return clearance(polygon, a) >= -TOUCHING && clearance(polygon, b) >= -TOUCHING;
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

/**
 * The shortest way to `to` that keeps inside, as the points after `from`. It passes the corners that jut in at
 * about `margin` where there is room. It is just `[to]` if the straight line will do, or if nothing will.
 * From outside, the way is that from the nearest point of the edge.
 */
export function routeInside(polygon: Polygon, from: Point2, to: Point2, margin: number): Point2[] {
  const search = searchRouteInside(polygon, from, to, margin);
  for (;;) {
    const step = search.next();
    if (step.done) return step.value;
  }
}

/** `routeInside` for use under the tick: it yields after each counted share of the work. */
export function* searchRouteInside(
  polygon: Polygon,
  from: Point2,
  to: Point2,
  margin: number,
): Generator<undefined, Point2[], undefined> {
  const start = clearance(polygon, from) < 0 ? nearestOnEdge(polygon, from) : from;
  if (clearance(polygon, to) < -TOUCHING || segmentInside(polygon, start, to)) return [to];

  const bends = bendsOf(polygon);
  const winding = Math.sign(bends.reduce((area, bend) => area + side(start, bend.corner, bend.after), 0));
  const jutting = bends.filter(({ before, corner, after }) => winding * side(before, corner, after) < 0);
  const berths = jutting.map(({ corner }) => ({
    corner,
    radius:
      Math.min(0.7 * margin, horizontalDistance(corner, start), horizontalDistance(corner, to)) - TOUCHING,
  }));
  // The corners themselves are stops too, so that a passage narrower than the margin is still found.
  const stops = jutting.flatMap((bend) => [bend.corner, ...turningPoints(bend, margin * winding)]);
  const detour = bends.reduce((sum, { corner, after }) => sum + horizontalDistance(corner, after), 0);

  const usable = stops.filter((stop) => clearance(polygon, stop) >= -TOUCHING);
  const route = yield* cheapestRoute(start, usable, to, EDGE_TESTS_PER_SHARE / polygon.length, (a, b) => {
    if (!segmentInside(polygon, a, b)) return Infinity;
    const grazed = berths.filter(
      ({ corner, radius }) => Math.sqrt(squaredDistanceToSegment(corner, a, b)) < radius,
    );
    return grazed.length * detour;
  });
  return route ?? [to];
}

interface Bend {
  readonly before: Point2;
  readonly corner: Point2;
  readonly after: Point2;
}

function bendsOf(polygon: Polygon): Bend[] {
  const corners = polygon.filter(
    (corner, i) => horizontalDistance(corner, polygon.at(i - 1) ?? corner) > TOUCHING,
  );
  return corners.map((corner, i) => ({
    before: corners.at(i - 1) ?? corner,
    corner,
    after: corners[(i + 1) % corners.length] ?? corner,
  }));
}

/** Where to turn, `offset` to the left of both edges: once for a blunt corner, twice for a sharp one. */
function turningPoints({ before, corner, after }: Bend, offset: number): Point2[] {
  const arriving = direction(before, corner);
  const leaving = direction(corner, after);
  const cosine = arriving.x * leaving.x + arriving.y * leaving.y;
  const beside = ({ x, y }: Point2, left: number, ahead: number): Point2 => ({
    x: corner.x - y * left + x * ahead,
    y: corner.y + x * left + y * ahead,
  });
  if (cosine < -TOUCHING) {
    return [beside(arriving, offset, Math.abs(offset)), beside(leaving, offset, -Math.abs(offset))];
  }
  return [beside({ x: arriving.x + leaving.x, y: arriving.y + leaving.y }, offset / (1 + cosine), 0)];
}

interface Stop {
  readonly point: Point2;
  readonly remaining: number;
  cost: number;
  previous: Stop | undefined;
}

/** A* over straight lines, each costing its length plus its `surcharge`. */
function* cheapestRoute(
  from: Point2,
  via: readonly Point2[],
  to: Point2,
  linesPerShare: number,
  surcharge: (a: Point2, b: Point2) => number,
): Generator<undefined, Point2[] | undefined, undefined> {
  const stopAt = (point: Point2, cost: number): Stop => ({
    point,
    remaining: horizontalDistance(point, to),
    cost,
    previous: undefined,
  });
  const goal = stopAt(to, Infinity);
  const open = new Set([goal, ...via.map((point) => stopAt(point, Infinity))]);
  let lines = 0;
  for (let here = stopAt(from, 0); here !== goal;) {
    let best = goal;
    for (const stop of open) {
      const direct = here.cost + horizontalDistance(here.point, stop.point);
      const promising = direct < stop.cost - TOUCHING;
      if (promising && ++lines > linesPerShare) {
        lines = 0;
        yield;
      }
      const cost = promising ? direct + surcharge(here.point, stop.point) : Infinity;
      if (cost < stop.cost) [stop.cost, stop.previous] = [cost, here];
      if (stop.cost + stop.remaining < best.cost + best.remaining) best = stop;
    }
    if (best.cost === Infinity) return undefined;
    open.delete(best);
    here = best;
  }
  const route: Point2[] = [];
  for (let stop = goal; stop.previous; stop = stop.previous) route.unshift(stop.point);
  return route;
}

/** A quick test that settles most lines: one that cuts through the middle of an edge has been outside. */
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

function nearestOnEdge(polygon: Polygon, point: Point2): Point2 {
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

function squaredDistanceToSegment(point: Point2, a: Point2, b: Point2): number {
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
function side(a: Point2, b: Point2, point: Point2): number {
  return (b.x - a.x) * (point.y - a.y) - (b.y - a.y) * (point.x - a.x);
}

function between(a: Point2, b: Point2, share: number): Point2 {
  return { x: a.x + (b.x - a.x) * share, y: a.y + (b.y - a.y) * share };
}

function direction(from: Point2, to: Point2): Point2 {
  const length = norm(to.x - from.x, to.y - from.y);
  return { x: (to.x - from.x) / length, y: (to.y - from.y) / length };
}

export function perimeterOf(polygon: Polygon): number {
  return polygon.reduce(
    (sum, corner, index) => sum + horizontalDistance(corner, polygon.at(index - 1) ?? corner),
    0,
  );
}
