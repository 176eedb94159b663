import { closeSync, fsyncSync, writeFileSync } from "node:fs";
import { messageOf } from "../basics/words.ts";
import { packChunk } from "./chunks.ts";

/** Packs chunks and gets them to the disk. Nothing here throws. */
export interface Sink {
  /** It keeps the records. */
  put(records: Buffer): void;
  commit(): Promise<boolean>;
  /** Gives whether every chunk is in the file. The summary is asked for once the last is. */
  close(summary: () => Iterable<Uint8Array>): Promise<boolean>;
}

export function describeTrouble(thrown: unknown): string {
  const { code } = thrown as NodeJS.ErrnoException;
  return code === "ENOSPC" || code === "EDQUOT" ? "the disk is full" : messageOf(thrown);
}

/** Writes as it goes, for a dry-run, which has no event loop and no vehicle to keep waiting. */
export class PlainSink implements Sink {
  #hasFailed = false;

  constructor(
    private readonly descriptor: number,
    private readonly onTrouble: (cause: string) => void,
  ) {}

  put(records: Buffer): void {
    this.#attempt((): void => writeFileSync(this.descriptor, packChunk(records)));
  }

  commit(): Promise<boolean> {
    this.#attempt((): void => fsyncSync(this.descriptor));
    return Promise.resolve(!this.#hasFailed);
  }

  close(summary: () => Iterable<Uint8Array>): Promise<boolean> {
    const isWritten = !this.#hasFailed;
    this.#attempt((): void => {
      for (const piece of summary()) writeFileSync(this.descriptor, piece);
    });
    try {
      closeSync(this.descriptor);
    } catch (thrown) {
      this.onTrouble(describeTrouble(thrown));
    }
    return Promise.resolve(isWritten);
  }

  #attempt(write: () => void): void {
    if (this.#hasFailed) return;
    try {
      write();
    } catch (thrown) {
      this.#hasFailed = true;
      this.onTrouble(describeTrouble(thrown));
    }
  }
}
