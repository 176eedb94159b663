import { printable } from "./output.ts";
import { clip } from "./render-text.ts";

const ERASE_LINE = "\r\x1b[K";

/** One line on standard error that is written over as work goes on. It shows only on a terminal. */
export class ProgressLine {
  #isShown = false;

  show(text: string): void {
    if (!process.stderr.isTTY) return;
    process.stderr.write(ERASE_LINE + clip(printable(text), (process.stderr.columns || 80) - 1));
    this.#isShown = true;
  }

  clear(): void {
    if (this.#isShown) process.stderr.write(ERASE_LINE);
    this.#isShown = false;
  }
}
