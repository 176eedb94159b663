import { atLeast } from "../../basics/time.ts";
import type { Batch, Store } from "./store.ts";

/** What two stores say to each other. */
export interface Packet {
  readonly table: Uint32Array;
  readonly version: number;
  readonly batches: readonly Batch[];
  /** The time of sending, if it wants an answer. */
  readonly asks: number | undefined;
  /** The latest `asks` that its sender has heard. */
  readonly answers: number;
}

/** Seconds to wait for an answer: at least, and at most unless answers are known to take longer. */
const LEAST_PATIENCE = 0.4;
const MOST_PATIENCE = 10;
const PATIENCE_GROWTH = 1.3;

/** A batch grows while answers come within `BRISK` seconds, so that a slow link is not tied up by one packet. */
const LEAST_BATCH_BYTES = 256;
const MOST_BATCH_BYTES = 4_000_000;
const BATCH_GROWTH = 8;
const BRISK = 1;

const NO_BATCHES: readonly Batch[] = [];

/**
 * Keeps one neighbour's store up to date. One packet of parcels is on its way at a time. If no answer comes, only the
 * question is repeated, so that a slow link does not fill with copies. When there is no news, nothing is sent.
 */
export class Exchange {
  #theirVersion = 0;
  #theirQuestion = -1;
  #owesAnswer = false;
  /** When the question that is still open was first put, and last. */
  #askedAt: number | undefined;
  #repeatedAt = 0;
  #roundTrip = 0;
  #patience = LEAST_PATIENCE;
  #batchBytes = LEAST_BATCH_BYTES;

  constructor(
    private readonly store: Store,
    private readonly peer: number,
  ) {}

  /** What was on its way when the link broke is not worth waiting for. */
  restart(): void {
    this.#askedAt = undefined;
  }

  hear({ table, version, batches, asks, answers }: Packet, time: number): void {
    if (version > this.#theirVersion) this.store.learn(table);
    this.#theirVersion = Math.max(this.#theirVersion, version);
    for (const batch of batches) this.store.accept(batch);
    if (asks !== undefined) {
      this.#theirQuestion = Math.max(this.#theirQuestion, asks);
      this.#owesAnswer = true;
    }
    if (this.#askedAt === undefined || answers < this.#askedAt) return;
    this.#askedAt = undefined;
    this.#roundTrip = time - answers;
    const grown = this.#batchBytes * (this.#roundTrip < BRISK ? BATCH_GROWTH : 1 / 2);
    this.#batchBytes = Math.min(Math.max(grown, LEAST_BATCH_BYTES), MOST_BATCH_BYTES);
  }

  /** The packet that is due, if any. An answer goes at once; a question only if `mayAsk`. */
  speak(time: number, mayAsk: boolean): Packet | undefined {
    const { store, peer } = this;
    if (mayAsk && this.#askedAt === undefined) {
      if (store.version > this.#theirVersion || store.isAheadOf(peer)) {
        this.#askedAt = this.#repeatedAt = time;
        this.#patience = Math.max(LEAST_PATIENCE, 2 * this.#roundTrip);
        return this.#packet(time, store.batchesFor(peer, this.#batchBytes));
      }
    } else if (mayAsk && atLeast(time - this.#repeatedAt, this.#patience)) {
      this.#repeatedAt = time;
      this.#patience = Math.min(
        this.#patience * PATIENCE_GROWTH,
        Math.max(MOST_PATIENCE, 2 * this.#roundTrip),
      );
      return this.#packet(time, NO_BATCHES);
    }
    return this.#owesAnswer ? this.#packet(undefined, NO_BATCHES) : undefined;
  }

  #packet(asks: number | undefined, batches: readonly Batch[]): Packet {
    const { table, version } = this.store;
    this.#owesAnswer = false;
    return { table, version, batches, asks, answers: this.#theirQuestion };
  }
}
