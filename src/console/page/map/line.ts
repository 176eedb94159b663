import { clamp } from "../../../basics/vectors.ts";
import type { XY } from "../../story/story.ts";
import { indexAt } from "../search.ts";
import type { Box } from "./view.ts";

/** A track, as columns. Null is a place that was not known. */
export interface Line {
  readonly time: readonly number[];
  readonly x: readonly (number | null)[];
  readonly y: readonly (number | null)[];
}

export interface Pen {
  moveTo(x: number, y: number): void;
  lineTo(x: number, y: number): void;
}

export function placeAt({ time, x, y }: Line, moment: number): XY | undefined {
  const index = Math.max(0, indexAt(time, moment));
  const [x0, y0, t0] = [x[index], y[index], time[index] ?? 0];
  const [x1, y1, t1] = [x[index + 1], y[index + 1], time[index + 1] ?? 0];
  if (x0 == null || y0 == null) return undefined;
  if (x1 == null || y1 == null || moment <= t0) return [x0, y0];
  const share = (moment - t0) / (t1 - t0);
  return [x0 + (x1 - x0) * share, y0 + (y1 - y0) * share];
}

/** Draws the line between two moments, but for steps shorter than `tolerance`, what is outside `box`, and what was not known. */
export function thin(line: Line, from: number, to: number, tolerance: number, box: Box, pen: Pen): void {
  const [west, south, east, north] = box;
  const [first, last] = [Math.max(0, indexAt(line.time, from)), indexAt(line.time, to)];
  const end = placeAt(line, to);
  let [lastX, lastY, isDown] = [NaN, NaN, false];
  for (let index = first; index <= last + 1; index++) {
    const x = (index > last ? end?.[0] : line.x[index]) ?? NaN;
    const y = (index > last ? end?.[1] : line.y[index]) ?? NaN;
    const isLast = index > last || (index < last && line.x[index + 1] == null);
    const step = (x - lastX) ** 2 + (y - lastY) ** 2;
    if (step === 0 || (step < tolerance ** 2 && !isLast)) continue;
    const isInSight =
      Math.max(x, lastX) >= west &&
      Math.min(x, lastX) <= east &&
      Math.max(y, lastY) >= south &&
      Math.min(y, lastY) <= north;
    if (isInSight && !isDown) pen.moveTo(lastX, lastY);
    if (isInSight) pen.lineTo(x, y);
    isDown = isInSight;
    lastX = x;
    lastY = y;
  }
}

/** When the line passed nearest to a place, if within `reach`. Of passes that are about as near, the one closest to `now`. */
export function passNear(
  line: Line,
  [x, y]: XY,
  reach: number,
  now: number,
): { time: number; distance: number } | undefined {
  const passes: { time: number; distance: number }[] = [];
  let wasNear = false;
  for (let index = 1; index < line.x.length; index++) {
    const [x0, y0] = [line.x[index - 1] ?? NaN, line.y[index - 1] ?? NaN];
    const [dx, dy] = [(line.x[index] ?? NaN) - x0, (line.y[index] ?? NaN) - y0];
    const share = clamp(((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy || 1), 0, 1);
    const distance = Math.sqrt((x0 + dx * share - x) ** 2 + (y0 + dy * share - y) ** 2);
    if (distance <= reach) {
      const [t0, t1] = [line.time[index - 1] ?? 0, line.time[index] ?? 0];
      const pass = { time: t0 + (t1 - t0) * share, distance };
      if (!wasNear) passes.push(pass);
      else if (distance < (passes.at(-1)?.distance ?? 0)) passes[passes.length - 1] = pass;
    }
    wasNear = distance <= reach;
  }
  const least = passes.reduce((nearest, { distance }) => Math.min(nearest, distance), Infinity);
  return passes
    .filter(({ distance }) => distance <= least + reach / 4)
    .sort((a, b) => Math.abs(a.time - now) - Math.abs(b.time - now))[0];
}
