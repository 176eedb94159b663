import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { gunzipSync } from "node:zlib";
import { ReadError, SortieError } from "./diagnostics.ts";
import { Source } from "./source.ts";
import { messageOf } from "./words.ts";

export const MAX_FILE_BYTES = 16 * 2 ** 20;

/** Where files come from. */
export interface Shelf {
  text(file: string): Source;
  /** Text that is to be run. */
  code(file: string): Source;
  bytes(file: string, limit: number): Buffer;
  /** The same for all the paths to one file. */
  identity(file: string): string;
}

export const DISK: Shelf = {
  text: (file) => decodeSource(file, readStored(file, MAX_FILE_BYTES)),
  code: (file) => DISK.text(file),
  bytes: readUnpacked,
  identity: (file) => resolve(file),
};

let shelf = DISK;

/** All that `read` reads comes from `other`. It must be synchronous. */
export function withShelf<T>(other: Shelf, read: () => T): T {
  const before = shelf;
  shelf = other;
  try {
    return read();
  } finally {
    shelf = before;
  }
}

let beforeReading: ((file: string) => void) | undefined;

/** From now on, this thread tells `listener` of each file that it is about to read from the disk, be it there or not. */
export function announceReads(listener: (file: string) => void): void {
  beforeReading = listener;
}

export function identityOf(file: string): string {
  return shelf.identity(file);
}

/** Reads a file that is to be run, as `readSource` does. */
export function readCode(file: string): Source {
  return shelf.code(file);
}

/**
 * Reads a text file however it was saved: UTF-8, UTF-16 or Windows-1252, with any line ends.
 * Throws SortieError if it cannot be opened, and ReadError if it is empty, binary or too large.
 */
export function readSource(file: string): Source {
  return shelf.text(file);
}

/** The text in a file's bytes, as `readSource` gives it. */
export function decodeSource(file: string, bytes: Buffer): Source {
  const text = decodeText(bytes);
  // eslint-disable-next-line no-control-regex -- control characters are what tells binary from text
  if (/[\x00-\x08\x0E-\x1A\x1C-\x1F]/.test(text)) {
    throw refuse(
      file,
      "binary-file",
      "This is a binary file, not text.",
      "Check that it is the file you meant.",
    );
  }
  if (text.trim() === "") throw emptyFile(file);
  return new Source(file, text);
}

/**
 * Reads a big or binary file, unpacked if it is gzipped, whatever its name. `limit` bounds it both packed and unpacked.
 * Throws SortieError if it cannot be opened, and ReadError if it is empty, too large or a broken archive.
 */
export function readBytes(file: string, limit: number): Buffer {
  return shelf.bytes(file, limit);
}

function readUnpacked(file: string, limit: number): Buffer {
  const stored = readStored(file, limit);
  const bytes = stored[0] === 0x1f && stored[1] === 0x8b ? unpack(file, stored, limit) : stored;
  if (bytes.length === 0) throw emptyFile(file);
  return bytes;
}

function unpack(file: string, packed: Buffer, limit: number): Buffer {
  try {
    return gunzipSync(packed, { maxOutputLength: limit, chunkSize: 2 ** 20 });
  } catch (thrown) {
    if ((thrown as NodeJS.ErrnoException).code === "ERR_BUFFER_TOO_LARGE")
      throw tooLarge(file, "Unpacked, the file", limit);
    const message = `This gzip file is cut short or damaged: ${messageOf(thrown)}.`;
    throw refuse(file, "unreadable-file", message, "Copy or pack it again.");
  }
}

function readStored(file: string, limit: number): Buffer {
  beforeReading?.(file);
  try {
    const stats = statSync(file);
    if (!stats.isFile())
      throw new Error(stats.isDirectory() ? "it is a folder" : "it is not an ordinary file");
    if (stats.size <= limit) return readFileSync(file);
  } catch (thrown) {
    const { code } = thrown as NodeJS.ErrnoException;
    const missing = code === "ENOENT" || code === "ENOTDIR";
    const twin = missing ? twinOf(file) : undefined;
    // A name with accents has two spellings, and a Mac stores the one that is not typed.
    if (twin?.normalize() === basename(file).normalize()) return readStored(join(dirname(file), twin), limit);
    const reason = missing
      ? `there is no such file${twin === undefined ? "" : `, but there is ${twin}`}`
      : code === "EACCES"
        ? "permission denied"
        : messageOf(thrown);
    throw new SortieError(missing ? "missing-file" : "unreadable-file", `Cannot read ${file}: ${reason}.`);
  }
  throw tooLarge(file, "The file", limit);
}

/** The name in a file's folder that Windows or a Mac would take for the file's own. */
function twinOf(file: string): string | undefined {
  const name = basename(file);
  const fold = (each: string): string => each.normalize().toLowerCase();
  try {
    const twins = readdirSync(dirname(file)).filter((each): boolean => fold(each) === fold(name));
    return twins.find((each): boolean => each !== name && existsSync(join(dirname(file), each)));
  } catch {
    return undefined;
  }
}

function tooLarge(file: string, subject: string, limit: number): ReadError {
  const message = `${subject} is over the size limit of ${limit / 2 ** 20} MiB.`;
  return refuse(file, "size-limit", message, "Split it, or check that it is the file you meant.");
}

function emptyFile(file: string): ReadError {
  return refuse(
    file,
    "empty-file",
    "The file is empty.",
    "Check that it was saved, and is the file you meant.",
  );
}

/** UTF-8, UTF-16 or Windows-1252, without its byte-order mark. */
export function decodeText(bytes: Buffer): string {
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

/** A mistake in a file as a whole, or in one that has no lines. */
export function refuse(file: string, code: string, message: string, remedy: string): ReadError {
  return new ReadError(new Source(file, "").place(0, 0), { code, message, remedy });
}
