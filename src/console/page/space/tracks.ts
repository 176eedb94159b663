import type { Samples, XYZ } from "../../story/story.ts";
import { indexAt } from "../search.ts";

/** A longer track is thinned to about this many segments. */
const SEGMENTS = 8000;

/** Where the vehicle really was, if that is known, and otherwise where it believed it was. */
function placeOf(samples: Samples, index: number): XYZ | undefined {
  const { x, y, z, trueX, trueY, trueZ } = samples;
  const columns = trueX.length > 0 ? [trueX, trueY, trueZ] : [x, y, z];
  const [east, north, up] = columns.map((column): number | undefined => column[index] ?? undefined);
  return east === undefined || north === undefined ? undefined : [east, north, up ?? 0];
}

/** Undefined while its position is not known. */
export function poseAt(samples: Samples, time: number): { place: XYZ; yaw: number } | undefined {
  const index = Math.max(0, indexAt(samples.time, time));
  const from = placeOf(samples, index);
  if (!from) return undefined;
  const to = placeOf(samples, index + 1) ?? from;
  const [start = 0, end = Infinity] = [samples.time[index], samples.time[index + 1]];
  const share = end > start ? Math.max(0, (time - start) / (end - start)) : 0;
  const along = (axis: 0 | 1 | 2): number => from[axis] + share * (to[axis] - from[axis]);
  return { place: [along(0), along(1), along(2)], yaw: samples.yaw[index] ?? 0 };
}

export interface Track {
  /** Two for each segment. There is none across a time without a position. */
  readonly ends: XYZ[];
  /** At which each segment ends. */
  readonly times: number[];
}

export function trackOf(samples: Samples): Track {
  const track: Track = { ends: [], times: [] };
  const stride = Math.ceil(samples.time.length / SEGMENTS);
  let last: XYZ | undefined;
  samples.time.forEach((time, index): void => {
    if (index % stride !== 0 && index + 1 < samples.time.length) return;
    const place = placeOf(samples, index);
    if (last && place?.some((value, axis): boolean => value !== last?.[axis])) {
      track.ends.push(last, place);
      track.times.push(time);
    }
    last = place;
  });
  return track;
}
