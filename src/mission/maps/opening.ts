import { decodeText } from "../../basics/files.ts";
import { Lines } from "./clouds/lines.ts";

/** Enough of a file to tell its format by. */
const OPENING_BYTES = 16_384;

export function linesOf(file: string, bytes: Buffer): Lines {
  return new Lines(file, isUtf16(bytes) ? Buffer.from(decodeText(bytes)) : bytes);
}

/** The start of a file as text, whatever it holds. */
export function openingOf(bytes: Buffer): string {
  const start = bytes.subarray(0, OPENING_BYTES);
  return isUtf16(start) ? decodeText(start) : start.toString("utf8").replace(/^\uFEFF/, "");
}

function isUtf16([first, second]: Buffer): boolean {
  return (
    (first === 0) !== (second === 0) ||
    (first === 0xff && second === 0xfe) ||
    (first === 0xfe && second === 0xff)
  );
}

/** In any letter case, and with or without .gz after it. */
export function hasExtension(file: string, extension: string): boolean {
  return file.toLowerCase().replace(/\.gz$/, "").endsWith(`.${extension.toLowerCase()}`);
}
