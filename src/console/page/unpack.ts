import { inflateSync } from "fflate";
import type { Packed, Places, Relief } from "../story/scenery.ts";

/** Of a `Raster`, give its `bytes`: cell (column, row) is then at `row * width + column`. */
export function unpack(packed: Packed): Uint8Array {
  const text = atob(packed);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return inflateSync(bytes);
}

/** Each cell's value in metres; NaN where there is none. */
export function unpackRelief({ bytes, least, most }: Relief): Float32Array {
  return Float32Array.from(unpack(bytes), (byte): number =>
    byte === 255 ? NaN : least + ((most - least) * byte) / 254,
  );
}

/** The x, y and z of each place in turn. */
export function unpackPlaces({ bytes, origin, step }: Places): Float64Array {
  const steps = new Uint16Array(unpack(bytes).slice().buffer);
  return Float64Array.from(steps, (count, index): number => (origin[index % 3] ?? 0) + step * count);
}

export function unpackIndexes(packed: Packed): Uint32Array {
  return new Uint32Array(unpack(packed).slice().buffer);
}
