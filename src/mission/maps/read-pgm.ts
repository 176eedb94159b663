import { count } from "../../basics/words.ts";
import { badImage, checkImageSize } from "./image.ts";
import type { Image } from "./image.ts";

const HASH = 0x23;
const ZERO = 0x30;
const LF = 0x0a;
const CR = 0x0d;

function isSpace(byte: number | undefined): boolean {
  return byte !== undefined && (byte === 0x20 || (byte >= 0x09 && byte <= CR));
}

/** The whole numbers of a header or of a text raster. */
class Numbers {
  at = 2;

  constructor(
    readonly file: string,
    readonly bytes: Buffer,
  ) {}

  /** Undefined at the end of the file. */
  next(): number | undefined {
    const { bytes } = this;
    while (isSpace(bytes[this.at]) || bytes[this.at] === HASH) {
      this.skipComment();
      this.at += 1;
    }
    if (this.at >= bytes.length) return undefined;
    let value = 0;
    for (; this.at < bytes.length && !isSpace(bytes[this.at]) && bytes[this.at] !== HASH; this.at++) {
      const digit = (bytes[this.at] ?? 0) - ZERO;
      if (digit < 0 || digit > 9)
        throw badImage(this.file, `The image should have a whole number at byte ${this.at + 1}.`);
      value = value * 10 + digit;
    }
    return value;
  }

  skipComment(): void {
    const { bytes } = this;
    if (bytes[this.at] !== HASH) return;
    while (this.at < bytes.length && bytes[this.at] !== LF && bytes[this.at] !== CR) this.at += 1;
  }
}

/** Reads a P5 (binary) or P2 (text) greymap. */
export function readPgm(file: string, bytes: Buffer): Image {
  const numbers = new Numbers(file, bytes);
  const [width, height, white] = [numbers.next(), numbers.next(), numbers.next()];
  if (width === undefined || height === undefined || white === undefined)
    throw badImage(file, "The image ends within its header.");
  checkImageSize(file, width, height);
  if (white < 1 || white > 0xffff)
    throw badImage(file, `The image's greatest value must be from 1 to 65535, but is ${white}.`);
  const read = bytes.toString("latin1", 0, 2) === "P5" ? readBinary : readText;
  return { width, height, white, shades: read(numbers, width, height, white) };
}

function readBinary(numbers: Numbers, width: number, height: number, white: number): Image["shades"] {
  const { file, bytes } = numbers;
  numbers.skipComment();
  const depth = white > 0xff ? 2 : 1;
  const size = width * height * depth;
  // One byte ends the header, but a program that writes text on Windows makes it two.
  const crlf =
    bytes[numbers.at] === CR && bytes[numbers.at + 1] === LF && bytes.length - numbers.at - 2 >= size;
  const raster = bytes.subarray(numbers.at + (crlf ? 2 : 1));
  const excess = raster.subarray(size);
  if (raster.length < size || excess.length > 2 || !excess.every(isSpace))
    throw wrongSize(file, width, height, count(Math.floor(raster.length / depth), "pixel"));
  const shades = depth === 1 ? raster.subarray(0, size) : new Uint16Array(size / 2);
  if (depth === 2)
    for (let index = 0; index < shades.length; index++) shades[index] = raster.readUInt16BE(2 * index);
  if (white !== 0xff) for (const shade of shades) checkShade(file, shade, white);
  return shades;
}

function readText(numbers: Numbers, width: number, height: number, white: number): Image["shades"] {
  const { file, bytes } = numbers;
  const shades = new Uint16Array(Math.min(width * height, bytes.length));
  let found = 0;
  for (let shade = numbers.next(); shade !== undefined; shade = numbers.next(), found++) {
    checkShade(file, shade, white);
    if (found < shades.length) shades[found] = shade;
  }
  if (found !== width * height) throw wrongSize(file, width, height, count(found, "pixel"));
  return shades;
}

function checkShade(file: string, shade: number, white: number): void {
  if (shade > white)
    throw badImage(file, `A pixel is ${shade}, but the image's header allows at most ${white}.`);
}

function wrongSize(file: string, width: number, height: number, found: string): Error {
  const message = `The image's header gives ${width} by ${height} pixels, but it holds ${found}.`;
  return badImage(file, message, "It is cut short, or its header is wrong. Save or copy it again.");
}
