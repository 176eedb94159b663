import { atLeast } from "../../basics/time.ts";
import { Pace } from "./pace.ts";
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

/** One that has had no answer yet. */
interface Question {
  readonly askedAt: number;
  /** Of the parcels that went with it. */
  readonly bytes: number;
  repeatedAt: number;
  repeats: number;
}

const NO_BATCHES: readonly Batch[] = [];

/**
 * Keeps one neighbour's store up to date. One packet of parcels is on its way at a time. If no answer comes, only the
 * question is repeated, so that a slow link does not fill with copies. When there is no news, nothing is sent.
 */
export class Exchange {
  #theirVersion = 0;
  #theirQuestion = -1;
  #owesAnswer = false;
  #question: Question | undefined;
  readonly #pace = new Pace();

  constructor(
    private readonly store: Store,
    private readonly peer: number,
  ) {}

  /** What was on its way when the link broke is not worth waiting for. */
  restart(): void {
    if (this.#question) this.#pace.onBreak();
    this.#question = undefined;
  }

  hear({ table, version, batches, asks, answers }: Packet, time: number): void {
    if (version > this.#theirVersion) this.store.learn(table);
    this.#theirVersion = Math.max(this.#theirVersion, version);
    for (const batch of batches) this.store.accept(batch);
    if (asks !== undefined) {
      this.#theirQuestion = Math.max(this.#theirQuestion, asks);
      this.#owesAnswer = true;
    }
    const question = this.#question;
    if (!question || answers < question.askedAt) return;
    this.#question = undefined;
    // A repetition carries no parcels.
    this.#pace.onAnswer(time - answers, answers === question.askedAt ? question.bytes : 0);
  }

  /** The packet that is due, if any. An answer goes at once; a question only if `mayAsk`. */
  speak(time: number, mayAsk: boolean): Packet | undefined {
    const batches = mayAsk ? this.#ask(time) : undefined;
    if (batches) return this.#packet(time, batches);
    return this.#owesAnswer ? this.#packet(undefined, NO_BATCHES) : undefined;
  }

  /** What goes with the question that is due, if one is. */
  #ask(time: number): readonly Batch[] | undefined {
    const { store, peer } = this;
    const question = this.#question;
    if (question) {
      if (!atLeast(time - question.repeatedAt, this.#pace.patience(question.repeats))) return undefined;
      question.repeatedAt = time;
      question.repeats++;
      return NO_BATCHES;
    }
    if (store.version <= this.#theirVersion && !store.isAheadOf(peer)) return undefined;
    const batches = store.batchesFor(peer, this.#pace.batchBytes);
    const bytes = batches
      .flatMap(({ parcels }) => parcels)
      .reduce((sum, each): number => sum + each.bytes, 0);
    this.#question = { askedAt: time, bytes, repeatedAt: time, repeats: 0 };
    return batches;
  }

  #packet(asks: number | undefined, batches: readonly Batch[]): Packet {
    const { table, version } = this.store;
    this.#owesAnswer = false;
    return { table, version, batches, asks, answers: this.#theirQuestion };
  }
}
