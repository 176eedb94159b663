import { readFileSync, statSync } from "node:fs";
import { ReadError, SortieError } from "./diagnostics.ts";
import { Source } from "./source.ts";
import { messageOf } from "./words.ts";

export const MAX_FILE_BYTES = 16 * 2 ** 20;

/**
 * Reads a text file however it was saved: UTF-8, UTF-16 or Windows-1252, with any line ends.
 * Throws SortieError if it cannot be opened, and ReadError if it is empty, binary or too large.
 */
export function readSource(file: string): Source {
  const text = decode(readBytes(file));
  // eslint-disable-next-line no-control-regex -- control characters are what tells binary from text
  if (/[\x00-\x08\x0E-\x1A\x1C-\x1F]/.test(text)) {
    throw refuse(
      file,
      "binary-file",
      "This is a binary file, not text.",
      "Check that it is the file you meant.",
    );
  }
  if (text.trim() === "") {
    throw refuse(
      file,
      "empty-file",
      "The file is empty.",
      "Check that it was saved, and is the file you meant.",
    );
  }
  return new Source(file, text);
}

function readBytes(file: string): Buffer {
  try {
    const stats = statSync(file);
    if (!stats.isFile())
      throw new Error(stats.isDirectory() ? "it is a folder" : "it is not an ordinary file");
    if (stats.size <= MAX_FILE_BYTES) return readFileSync(file);
  } catch (thrown) {
    const { code } = thrown as NodeJS.ErrnoException;
    const missing = code === "ENOENT" || code === "ENOTDIR";
    const reason = missing
      ? "there is no such file"
      : code === "EACCES"
        ? "permission denied"
        : messageOf(thrown);
    throw new SortieError(missing ? "missing-file" : "unreadable-file", `Cannot read ${file}: ${reason}.`);
  }
  const message = `The file is over the size limit of ${MAX_FILE_BYTES / 2 ** 20} MiB.`;
  throw refuse(file, "size-limit", message, "Split it, or check that it is the file you meant.");
}

function decode(bytes: Buffer): string {
  const [first, second] = bytes;
  // Without a byte-order mark, UTF-16 shows itself by the zero half of its first, ASCII, character.
  const littleEndian = (first === 0xff && second === 0xfe) || (first !== 0 && second === 0);
  const bigEndian = (first === 0xfe && second === 0xff) || (first === 0 && second !== 0);
  try {
    return new TextDecoder(littleEndian ? "utf-16le" : bigEndian ? "utf-16be" : "utf-8", {
      fatal: true,
    }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

function refuse(file: string, code: string, message: string, remedy: string): ReadError {
  return new ReadError(new Source(file, "").place(0, 0), { code, message, remedy });
}
