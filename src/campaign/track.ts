import { squaredDistanceToSegment } from "../basics/polygon.ts";
import { round } from "../basics/units.ts";
import type { Point2 } from "../basics/vectors.ts";

/** Where a vehicle really went, on the map. */
export type Track = readonly (readonly [x: number, y: number])[];

/** Of a campaign's report, all members together. More would only darken the same picture. */
export const MAX_TRACKS = 300;
const MOST_POINTS = 250;
const TOLERANCE_METRES = 0.2;

/** How many runs, from the first seed on, give their tracks. */
export function trackedRuns(members: number): number {
  return Math.max(Math.floor(MAX_TRACKS / members), 1);
}

interface Span {
  readonly from: number;
  readonly to: number;
  /** The point between them that lies farthest from their chord, and the square of that distance. */
  readonly farthest: number;
  readonly error: number;
}

/** Douglas and Peucker's thinning, worst span first, so that a track that runs out of points keeps its main corners. */
export function thinned(points: readonly Point2[]): Track {
  const spans = [spanOf(points, 0, points.length - 1)];
  while (spans.length + 1 < MOST_POINTS) {
    const worst = spans.reduce((a, b): Span => (b.error > a.error ? b : a));
    if (worst.error <= TOLERANCE_METRES ** 2) break;
    const { from, farthest, to } = worst;
    spans.splice(spans.indexOf(worst), 1, spanOf(points, from, farthest), spanOf(points, farthest, to));
  }
  // Adding zero clears a −0, which would not survive the queue's JSON.
  return [points[0], ...spans.map(({ to }) => points[to])].flatMap((point) =>
    point ? [[round(point.x, 1) + 0, round(point.y, 1) + 0] as const] : [],
  );
}

function spanOf(points: readonly Point2[], from: number, to: number): Span {
  const [start, end] = [points[from], points[to]];
  let [farthest, error] = [from, 0];
  for (let index = from + 1; start && end && index < to; index++) {
    const away = squaredDistanceToSegment(points[index] ?? start, start, end);
    if (away > error) [farthest, error] = [index, away];
  }
  return { from, to, farthest, error };
}
