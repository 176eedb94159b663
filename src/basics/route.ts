import type { Area } from "./area.ts";
import { bendsOf, nearestOnEdge, side, squaredDistanceToSegment, TOUCHING } from "./polygon.ts";
import type { Bend, Polygon } from "./polygon.ts";
import { horizontalDistance, norm } from "./vectors.ts";
import type { Point2 } from "./vectors.ts";

/** Tests of a line against an edge: a few milliseconds' worth. */
const EDGE_TESTS_PER_SHARE = 40_000;

/**
 * The shortest way to `to` through an area, as the points after `from`; undefined if there is none. It passes the
 * corners that jut in at about `margin` where there is room. From a forbidden place, the way is that from the nearest
 * point of the edge. It yields after each counted share of the work, so that it can run under the tick.
 */
export function* searchRoute(
  area: Area,
  from: Point2,
  to: Point2,
  margin: number,
): Generator<undefined, Point2[] | undefined, undefined> {
  const { fence, keepIn, keepOut, perimeter, edges } = area;
  const trespassed = area.obstacleAt(from);
  const edge = trespassed && area.outlineOf(trespassed);
  const start = edge ? nearestOnEdge(edge, from) : from;
  if (area.obstacleAt(to) !== undefined) return undefined;

  const jutting = [
    ...juttingBends(fence ?? [], 1),
    ...keepIn.flatMap((polygon) => juttingBends(polygon, 1)),
    ...keepOut.flatMap((polygon) => juttingBends(polygon, -1)),
  ];
  const berths = jutting.map(({ corner }) => ({
    corner,
    radius:
      Math.min(0.7 * margin, horizontalDistance(corner, start), horizontalDistance(corner, to)) - TOUCHING,
  }));
  const surcharge = (a: Point2, b: Point2): number => {
    if (area.obstacleBetween(a, b) !== undefined) return Infinity;
    const grazed = berths.filter(
      ({ corner, radius }) => Math.sqrt(squaredDistanceToSegment(corner, a, b)) < radius,
    );
    return grazed.length * perimeter;
  };
  if (surcharge(start, to) === 0) return [to];

  // The corners themselves are stops too, so that a passage narrower than the margin is still found.
  const stops = jutting.flatMap((bend) => [bend.corner, ...turningPoints(bend, margin * bend.freeSide)]);
  const usable = stops.filter((stop) => area.obstacleAt(stop) === undefined);
  return yield* cheapestRoute(start, usable, to, EDGE_TESTS_PER_SHARE / edges, surcharge);
}

/** The corners that jut into the free water, which is inside the polygon (1) or outside it (-1). */
function juttingBends(polygon: Polygon, free: 1 | -1): (Bend & { readonly freeSide: number })[] {
  const bends = bendsOf(polygon);
  const winding = Math.sign(
    bends.reduce((sum, { corner, after }) => sum + side(polygon[0] ?? corner, corner, after), 0),
  );
  const freeSide = free * winding;
  return bends
    .filter(({ before, corner, after }) => freeSide * side(before, corner, after) < 0)
    .map((bend) => ({ ...bend, freeSide }));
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

function direction(from: Point2, to: Point2): Point2 {
  const length = norm(to.x - from.x, to.y - from.y);
  return { x: (to.x - from.x) / length, y: (to.y - from.y) / length };
}
