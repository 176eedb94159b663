import { statSync } from "node:fs";

const POLL_MILLISECONDS = 100;

/** It changes whenever the file is written, replaced, made or removed. */
export function stampOf(file: string): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(file);
    return `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
  } catch {
    return "absent";
  }
}

/**
 * Tells when a file is no longer as it was read, once it has stopped changing. It polls, since the system's own
 * notices miss a save by renaming, a folder that is not there yet, a link's target and a shared drive.
 */
export class Saves {
  readonly #stamps = new Map<string, string>();
  readonly #polling = setInterval(() => this.#poll(), POLL_MILLISECONDS);
  #isChanging = false;

  constructor(private readonly onSave: () => void) {}

  /** `stamp` is from before the file was read, so that a save in between is not missed. */
  watch(file: string, stamp: string): void {
    this.#stamps.set(file, stamp);
  }

  keepOnly(files: ReadonlySet<string>): void {
    for (const file of this.#stamps.keys()) if (!files.has(file)) this.#stamps.delete(file);
  }

  close(): void {
    clearInterval(this.#polling);
  }

  #poll(): void {
    const wasChanging = this.#isChanging;
    this.#isChanging = false;
    for (const [file, before] of this.#stamps) {
      const now = stampOf(file);
      this.#isChanging ||= now !== before;
      this.#stamps.set(file, now);
    }
    if (wasChanging && !this.#isChanging) this.onSave();
  }
}
