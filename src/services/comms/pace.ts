import { clamp } from "../../basics/vectors.ts";

/** Seconds to wait for an answer: at least, and at most unless answers are known to take longer. */
const LEAST_PATIENCE = 0.4;
const MOST_PATIENCE = 10;
const PATIENCE_GROWTH = 1.3;

const LEAST_BATCH_BYTES = 256;
const MOST_BATCH_BYTES = 4_000_000;
const MOST_GROWTH = 4;
/** Seconds for which a batch may tie up the link, unless the link's own delay is longer. */
const BATCH_SECONDS = 1;

/** How much to send over one link at a time, and how long to wait for the answer. Both are learnt from round trips. */
export class Pace {
  batchBytes = LEAST_BATCH_BYTES;
  #roundTrip = 0;
  /** The part of a round trip that a smaller batch would not save. */
  #quickest = Infinity;

  /** In seconds, for a question that has been repeated so many times. */
  patience(repeats: number): number {
    const expected = 2 * this.#roundTrip;
    const grown = Math.max(LEAST_PATIENCE, expected) * PATIENCE_GROWTH ** repeats;
    return Math.min(grown, Math.max(MOST_PATIENCE, expected));
  }

  /** `bytes` went with the question. A small batch that went well says nothing of how a larger one would. */
  onAnswer(roundTrip: number, bytes: number): void {
    this.#roundTrip = roundTrip;
    this.#quickest = Math.min(this.#quickest, roundTrip);
    const growth = Math.max(BATCH_SECONDS, this.#quickest) / (roundTrip - this.#quickest);
    if (bytes >= this.batchBytes) this.#resize(clamp(growth, 1 / MOST_GROWTH, MOST_GROWTH));
  }

  /** The link broke before an answer came, so the batch may have been too long for it. */
  onBreak(): void {
    this.#resize(1 / 2);
  }

  #resize(factor: number): void {
    this.batchBytes = clamp(factor * this.batchBytes, LEAST_BATCH_BYTES, MOST_BATCH_BYTES);
  }
}
