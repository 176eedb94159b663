import { deflateSync } from "fflate";
import type { Packed, Places, Relief } from "./scenery.ts";
import type { Raster, XYZ } from "./story.ts";

/** Where a raster's cells lie. */
export type Frame = Omit<Raster, "bytes">;

export interface Extent {
  readonly low: XYZ;
  readonly high: XYZ;
}

export const NOT_KNOWN = 255;

export function pack(numbers: Uint8Array | Uint16Array | Uint32Array): Packed {
  const bytes = new Uint8Array(numbers.buffer, numbers.byteOffset, numbers.byteLength);
  return Buffer.from(deflateSync(bytes)).toString("base64");
}

/** NaN stands for a cell with no value. */
export function packRelief(frame: Frame, values: Float64Array): Relief {
  let [least, most] = [Infinity, -Infinity];
  for (const value of values) {
    if (value < least) least = value;
    if (value > most) most = value;
  }
  if (least > most) least = most = 0;
  const scale = most > least ? (NOT_KNOWN - 1) / (most - least) : 0;
  const bytes = Uint8Array.from(values, (value): number =>
    Number.isNaN(value) ? NOT_KNOWN : Math.round((value - least) * scale),
  );
  return { ...frame, least, most, bytes: pack(bytes) };
}

/** `places` holds the x, y and z of each in turn. */
export function packPlaces(places: ArrayLike<number>): Places {
  const extent = extentOf(places);
  const step = spanOf(extent) / 0xffff || 1;
  const steps = Uint16Array.from(places, (value, index): number =>
    Math.round((value - (extent.low[index % 3] ?? 0)) / step),
  );
  return { count: places.length / 3, origin: extent.low, step, bytes: pack(steps) };
}

/** Of no places, it is the origin. */
export function extentOf(places: ArrayLike<number>): Extent {
  const end = (choose: (a: number, b: number) => number, axis: number): number => {
    let found = places[axis] ?? 0;
    for (let index = axis; index < places.length; index += 3) found = choose(found, places[index] ?? found);
    return found;
  };
  return {
    low: [end(Math.min, 0), end(Math.min, 1), end(Math.min, 2)],
    high: [end(Math.max, 0), end(Math.max, 1), end(Math.max, 2)],
  };
}

/** Its longest side. */
export function spanOf({ low, high }: Extent): number {
  return Math.max(high[0] - low[0], high[1] - low[1], high[2] - low[2]);
}

/** Covers an extent, seen from above, with `across` cells along its longer side and `margin` metres to spare. */
export function frameOver({ low, high }: Extent, across: number, margin: number): Frame {
  const [east, north] = [high[0] - low[0] + 2 * margin, high[1] - low[1] + 2 * margin];
  const cell = Math.max(east, north) / across;
  const cells = (length: number): number => Math.min(across, Math.ceil(length / cell));
  return { origin: [low[0] - margin, low[1] - margin], cell, width: cells(east), height: cells(north) };
}
