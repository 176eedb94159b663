import { rotate } from "./frames.ts";
import { TOUCHING } from "./polygon.ts";
import type { Polygon } from "./polygon.ts";
import type { Point2 } from "./vectors.ts";

export interface Line {
  readonly start: Point2;
  readonly end: Point2;
}

/** From the lower x to the higher. */
type Span = [number, number];

/** The stretches of the line at `y` that are inside the polygon. */
export function spansAt(polygon: Polygon, y: number): Span[] {
  const crossings = edgesOf(polygon)
    .filter(({ start, end }): boolean => start.y > y !== end.y > y)
    .map((edge): number => xAt(edge, y))
    .sort((a, b): number => a - b);
  return crossings.flatMap((x, index): Span[] => (index % 2 === 0 ? [[x, crossings[index + 1] ?? x]] : []));
}

export function boundsOf(polygon: Polygon): { low: Point2; high: Point2 } {
  const [xs, ys] = [polygon.map(({ x }): number => x), polygon.map(({ y }): number => y)];
  return {
    low: { x: Math.min(...xs), y: Math.min(...ys) },
    high: { x: Math.max(...xs), y: Math.max(...ys) },
  };
}

export function areaInside(polygon: Polygon): number {
  return (
    Math.abs(
      edgesOf(polygon).reduce((sum, { start, end }) => sum + (end.x - start.x) * (end.y + start.y), 0),
    ) / 2
  );
}

/** The direction of the edge across which the polygon is narrowest, which needs the fewest turns. */
export function longestWay(polygon: Polygon): number {
  const ways = edgesOf(polygon).map(({ start, end }) => {
    const direction = Math.atan2(end.y - start.y, end.x - start.x);
    return { direction, width: widthAcross(polygon, direction) };
  });
  return ways.reduce((best, way) => (way.width < best.width - TOUCHING ? way : best)).direction;
}

export function widthAcross(polygon: Polygon, direction: number): number {
  const { low, high } = boundsOf(polygon.map((corner): Point2 => rotate(corner, -direction)));
  return high.y - low.y;
}

/**
 * Lines to and fro, at most `spacing` apart, such that every point of the polygon is abeam of one and within half
 * the spacing of it. They begin on the side of the first corner.
 */
export function sweepLines(polygon: Polygon, spacing: number, direction: number): Line[] {
  const turned = polygon.map((corner): Point2 => rotate(corner, -direction));
  const { low, high } = boundsOf(turned);
  const rows = Math.max(Math.ceil((high.y - low.y) / spacing - TOUCHING), 1);
  const step = (high.y - low.y) / rows;
  const first = turned[0] ?? low;
  const startsHigh = first.y > (low.y + high.y) / 2;
  const startsBackwards = first.x > (low.x + high.x) / 2;
  return Array.from({ length: rows }, (_, row): Line[] => {
    const y = startsHigh ? high.y - (row + 0.5) * step : low.y + (row + 0.5) * step;
    const at = (x: number): Point2 => rotate({ x, y }, direction);
    const spans = join(shadowOfStrip(turned, y, step / 2), spacing);
    return (row % 2 === 1) === startsBackwards
      ? spans.map(([from, to]): Line => ({ start: at(from), end: at(to) }))
      : spans.reverse().map(([from, to]): Line => ({ start: at(to), end: at(from) }));
  }).flat();
}

/** Going across from any point in the strip to its middle line, one either stays inside or meets an edge. */
function shadowOfStrip(polygon: Polygon, y: number, reach: number): Span[] {
  const [bottom, top] = [y - reach + TOUCHING, y + reach - TOUCHING];
  const edges = edgesOf(polygon).flatMap((edge): Span[] => {
    const { start, end } = edge;
    if (Math.max(start.y, end.y) < bottom || Math.min(start.y, end.y) > top) return [];
    const clipped = (point: Point2): number =>
      point.y < bottom ? xAt(edge, bottom) : point.y > top ? xAt(edge, top) : point.x;
    return [[Math.min(clipped(start), clipped(end)), Math.max(clipped(start), clipped(end))]];
  });
  return [...edges, ...spansAt(polygon, y)];
}

/** A gap of no more than `bridged` is not worth breaking a line for. */
function join(spans: Span[], bridged: number): Span[] {
  const joined: Span[] = [];
  for (const [from, to] of spans.sort((a, b): number => a[0] - b[0])) {
    const last = joined.at(-1);
    if (last && from <= last[1] + bridged) last[1] = Math.max(last[1], to);
    else joined.push([from, to]);
  }
  return joined;
}

function edgesOf(polygon: Polygon): Line[] {
  return polygon.map((start, index): Line => ({
    start,
    end: polygon[(index + 1) % polygon.length] ?? start,
  }));
}

function xAt({ start, end }: Line, y: number): number {
  return start.x + ((end.x - start.x) * (y - start.y)) / (end.y - start.y);
}
