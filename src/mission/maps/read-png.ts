import { createRequire } from "node:module";
import { inflateSync } from "node:zlib";
import type * as Pngjs from "pngjs";
import { messageOf } from "../../basics/words.ts";
import { badImage, checkImageSize } from "./image.ts";
import type { Image } from "./image.ts";

const CHANNELS: Partial<Record<number, number>> = { 0: 1, 2: 3, 3: 1, 4: 2, 6: 4 };

/** The first column and row of each pass, and its steps across and down. */
type Pass = readonly [number, number, number, number];
const PLAIN: readonly Pass[] = [[0, 0, 1, 1]];
const INTERLACED: readonly Pass[] = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

export function readPng(file: string, bytes: Buffer): Image {
  const { width, height, data, depth, palette } = decode(file, bytes.subarray(0, checkLayout(file, bytes)));
  const full = palette ? 0xff : 2 ** depth - 1;
  const shades = depth > 8 ? new Uint32Array(width * height) : new Uint16Array(width * height);
  const seeThrough = new Uint8Array(shades.length);
  for (let index = 0, at = 0; index < shades.length; index++, at += 4) {
    shades[index] = (data[at] ?? 0) + (data[at + 1] ?? 0) + (data[at + 2] ?? 0);
    if (data[at + 3] !== full) seeThrough[index] = 1;
  }
  return { width, height, shades, white: 3 * full, seeThrough };
}

function decode(file: string, bytes: Buffer): Pngjs.PNGWithMetadata {
  // Loaded on first use, so that a check with no such map does not wait for it.
  const { PNG } = createRequire(import.meta.url)("pngjs") as typeof Pngjs;
  try {
    return PNG.sync.read(bytes, { skipRescale: true });
  } catch (thrown) {
    throw badImage(file, `The PNG image is damaged: ${messageOf(thrown)}.`);
  }
}

/** Holds the header against the data, since pngjs trusts it and unpacks without bound. Returns where the image ends. */
function checkLayout(file: string, bytes: Buffer): number {
  const packed: Buffer[] = [];
  let at = 8;
  for (let type = ""; type !== "IEND";) {
    const end = at + 12 + (at + 4 <= bytes.length ? bytes.readUInt32BE(at) : 0);
    if (end > bytes.length) throw badImage(file, "The PNG image is cut short.");
    type = bytes.toString("latin1", at + 4, at + 8);
    if ((type === "IHDR") !== (at === 8) || (at === 8 && end !== 33))
      throw badImage(file, "The PNG image must start with its one header.");
    if (type === "IDAT" && end > at + 12) packed.push(bytes.subarray(at + 8, end - 4));
    at = end;
  }
  const [width, height] = [bytes.readUInt32BE(16), bytes.readUInt32BE(20)];
  checkImageSize(file, width, height);
  const bits = Math.min(16, bytes.readUInt8(24)) * (CHANNELS[bytes.readUInt8(25)] ?? 1);
  const expected = (bytes[28] ? INTERLACED : PLAIN).reduce((sum, [column, row, across, down]) => {
    const pixels = Math.ceil((width - column) / across);
    return pixels > 0 ? sum + Math.ceil((height - row) / down) * (1 + Math.ceil((pixels * bits) / 8)) : sum;
  }, 0);
  const size = unpackedSize(file, Buffer.concat(packed), expected);
  if (size === expected) return at;
  throw badImage(
    file,
    `The image's header gives ${width} by ${height} pixels, but it holds ${size < expected ? "fewer" : "more"}.`,
  );
}

function unpackedSize(file: string, packed: Buffer, most: number): number {
  try {
    return inflateSync(packed, { maxOutputLength: most, chunkSize: 2 ** 20 }).length;
  } catch (thrown) {
    if ((thrown as NodeJS.ErrnoException).code === "ERR_BUFFER_TOO_LARGE") return Infinity;
    throw badImage(file, `The PNG image is damaged: ${messageOf(thrown)}.`);
  }
}
