import type { Grades } from "../story/story.ts";
import { indexAt } from "./search.ts";
import { unpack, unpackIndexes } from "./unpack.ts";

/** Five stops of viridis, which grows steadily lighter, and so reads the same to any eye. */
export const QUALITY_RAMP = ["#440154", "#3b528b", "#21918c", "#5ec962", "#fde725"];

/** How well each point of an inspection had been seen by a moment, from 0 to 1. */
export class Qualities {
  /** By point. `seek` changes them in place. */
  readonly values: Float32Array;
  readonly #times: number[];
  readonly #points: ArrayLike<number>;
  readonly #thousandths: ArrayLike<number>;
  #applied = 0;

  constructor(count: number, grades: Grades | undefined) {
    this.values = new Float32Array(count);
    this.#times = Array.from(grades ? unpackIndexes(grades.milliseconds) : [], (each) => each / 1000);
    this.#points = grades ? unpackIndexes(grades.points) : [];
    this.#thousandths = grades ? new Uint16Array(unpack(grades.thousandths).slice().buffer) : [];
  }

  seek(time: number): void {
    const due = indexAt(this.#times, time) + 1;
    if (due < this.#applied) this.values.fill((this.#applied = 0));
    for (; this.#applied < due; this.#applied++)
      this.values[this.#points[this.#applied] ?? 0] = (this.#thousandths[this.#applied] ?? 0) / 1000;
  }
}
