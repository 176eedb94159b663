import type { Opcode } from "@mcap/core";
import { closeSync, fstatSync, openSync, readSync, statSync } from "node:fs";
import { SortieError } from "../basics/diagnostics.ts";
import { messageOf } from "../basics/words.ts";

/** An MCAP record begins with its opcode and the length of the rest. */
export const RECORD_PREFIX = 9;

export const BLOCK_BYTES = 2 ** 16;
/** Blocks grow to this while a file is read straight through. */
const READ_AHEAD_BYTES = 2 ** 20;

/** A file, read a block at a time. It is open only during a read, so a reader that is dropped leaks nothing. */
export class Bytes {
  /** As it was at first, so that a log that is still being written reads as one cut there. */
  readonly size: number;
  readonly #inode: number;
  #block = Buffer.alloc(0);
  #blockStart = 0;

  constructor(readonly file: string) {
    const stats = this.#attempt(() => statSync(file));
    if (!stats.isFile())
      throw new SortieError(
        "not-a-log",
        `${file} is not a log: it is ${stats.isDirectory() ? "a folder" : "not a plain file"}.`,
      );
    this.size = stats.size;
    this.#inode = stats.ino;
  }

  /** Gives fewer bytes at the end of the file. */
  read(start: number, length: number): Buffer {
    const end = Math.min(start + length, this.size);
    if (start >= end) return Buffer.alloc(0);
    const blockEnd = this.#blockStart + this.#block.length;
    if (start < this.#blockStart || end > blockEnd) {
      const isOnward = start > this.#blockStart && start <= blockEnd;
      const ahead = isOnward ? Math.min(2 * this.#block.length, READ_AHEAD_BYTES) : 0;
      this.#load(start, Math.min(Math.max(length, BLOCK_BYTES, ahead), this.size - start));
    }
    return this.#block.subarray(start - this.#blockStart, end - this.#blockStart);
  }

  /** Its end may lie beyond the file's. */
  recordAt(start: number): { readonly opcode: Opcode; readonly end: number } | undefined {
    const prefix = this.read(start, RECORD_PREFIX);
    if (prefix.length < RECORD_PREFIX) return undefined;
    // eslint-disable-next-line @typescript-eslint/no-unsafe-enum-assignment -- an unknown one just matches none
    return { opcode: prefix.readUInt8(0), end: start + RECORD_PREFIX + Number(prefix.readBigUInt64LE(1)) };
  }

  #load(start: number, length: number): void {
    const block = Buffer.allocUnsafe(length);
    this.#attempt((): void => {
      const descriptor = openSync(this.file, "r");
      try {
        if (
          fstatSync(descriptor).ino !== this.#inode ||
          readSync(descriptor, block, 0, length, start) < length
        )
          throw new Error("it has been replaced or shortened since it was opened");
      } finally {
        closeSync(descriptor);
      }
    });
    this.#block = block;
    this.#blockStart = start;
  }

  #attempt<T>(read: () => T): T {
    try {
      return read();
    } catch (thrown) {
      if ((thrown as NodeJS.ErrnoException).code === "ENOENT")
        throw new SortieError("missing-file", `There is no file ${this.file}.`);
      throw new SortieError("unreadable-file", `Cannot read ${this.file}: ${messageOf(thrown)}.`);
    }
  }
}
