import { createHistogram } from "node:perf_hooks";
import { round } from "../basics/units.ts";

/** How long ticks take, in memory that does not grow. */
export class WorkMeter {
  readonly #microseconds = createHistogram();

  note(milliseconds: number): void {
    this.#microseconds.record(Math.max(1, Math.round(1000 * milliseconds)));
  }

  /** In seconds. */
  summary(): { median: number; p99: number; longest: number } {
    const at = (percent: number): number => round(this.#microseconds.percentile(percent) / 1e6, 6);
    return { median: at(50), p99: at(99), longest: at(100) };
  }
}
