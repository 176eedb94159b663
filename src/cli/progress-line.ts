import { clip } from "../basics/words.ts";
import { printable } from "./output.ts";

const ERASE_LINE = "\r\x1b[K";
/** A file or a pipe keeps every line, so it gets few. */
const MILLISECONDS_PER_LOGGED_LINE = 20_000;
/** Work that is over sooner than this shows no progress at all. */
const MILLISECONDS_PER_UPDATE = 500;

/** How far work has come, on standard error. On a terminal, one line is written over. */
export class ProgressLine {
  #isShown = false;
  #loggedAt = performance.now();

  show(text: string): void {
    if (!process.stderr.isTTY) {
      if (performance.now() - this.#loggedAt < MILLISECONDS_PER_LOGGED_LINE) return;
      this.#loggedAt = performance.now();
      process.stderr.write(`${printable(text)}\n`);
      return;
    }
    process.stderr.write(ERASE_LINE + clip(printable(text), (process.stderr.columns || 80) - 1));
    this.#isShown = true;
  }

  clear(): void {
    if (this.#isShown) process.stderr.write(ERASE_LINE);
    this.#isShown = false;
  }
}

export function withProgress<Step, T>(
  describe: (step: Step) => string,
  run: (onProgress: (step: Step) => void) => T,
): T {
  const line = new ProgressLine();
  let shownAt = performance.now();
  try {
    return run((step): void => {
      if (performance.now() - shownAt < MILLISECONDS_PER_UPDATE) return;
      shownAt = performance.now();
      line.show(describe(step));
    });
  } finally {
    line.clear();
  }
}
