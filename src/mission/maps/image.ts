import type { ReadError } from "../../basics/diagnostics.ts";
import { refuse } from "../../basics/files.ts";
import { MAX_MAP_CELLS } from "../../basics/occupancy.ts";
import { count } from "../../basics/words.ts";

export const MAX_IMAGE_BYTES = 256 * 2 ** 20;

/** Row by row from the top. */
export interface Image {
  readonly width: number;
  readonly height: number;
  /** From 0 to `white`. */
  readonly shades: Uint8Array | Uint16Array | Uint32Array;
  readonly white: number;
  /** 1 for each pixel that is not fully opaque. */
  readonly seeThrough?: Uint8Array;
}

export function badImage(file: string, message: string, remedy = "Save or copy the image again."): ReadError {
  return refuse(file, "bad-map", message, remedy);
}

export function checkImageSize(file: string, width: number, height: number): void {
  const claim = `The image's header gives ${width} by ${height} pixels`;
  if (width === 0 || height === 0) throw badImage(file, `${claim}.`);
  if (width * height <= MAX_MAP_CELLS) return;
  const message = `${claim}, over the limit of ${count(MAX_MAP_CELLS, "cell")}.`;
  throw refuse(file, "size-limit", message, "Crop the map, or save it with larger cells.");
}
