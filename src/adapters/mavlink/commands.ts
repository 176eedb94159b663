import { atLeast } from "../../basics/time.ts";
import type { Inbox } from "./inbox.ts";
import type { Outbox } from "./outbox.ts";
import { REQUEST_MESSAGE } from "./streams.ts";
import type { Texts } from "./texts.ts";
import { type common, type Fields, minimal } from "./wire/index.ts";

export const UNSUPPORTED = "the autopilot does not support it";

const RESULT = { accepted: 0, later: 1, inProgress: 5 };
const REFUSALS: Readonly<Record<number, string>> = {
  1: "the autopilot is busy",
  2: "the autopilot denied it",
  3: UNSUPPORTED,
  4: "the autopilot could not do it",
  6: "the autopilot cancelled it",
};
const TRIES = 3;
const RETRY_SECONDS = 1;
const IN_PROGRESS_SECONDS = 10;
/** The words that explain a refusal come within this long of it, before or after. */
const WORDS_SECONDS = 1;

export const NO_ANSWER = "the vehicle did not answer";

/** Runs over ticks, and ends with why it was refused, or with undefined. */
export type Errand = Generator<void, string | undefined, void>;

export interface Order {
  readonly command: number;
  readonly params: readonly number[];
  /** For what is done only once a heartbeat shows it. */
  readonly isShown?: () => boolean;
  readonly onSent?: () => void;
  /** A refusal is given by then, even if its words are still to come. */
  readonly deadline?: number;
}

interface Exchange {
  result?: number;
}

/** Sends commands until they are acknowledged. An acknowledgement names only a number, so one of each is open at a time. */
export class Commands {
  readonly #open = new Map<number, Exchange>();

  constructor(
    private readonly inbox: Inbox,
    private readonly outbox: Outbox,
    private readonly texts: Texts,
    private readonly isOwn: (system: number, component: number) => boolean,
  ) {}

  take({ command, result, targetSystem, targetComponent }: Fields<common.CommandAck>): void {
    const exchange = this.#open.get(command);
    if (exchange && this.isOwn(targetSystem, targetComponent)) exchange.result = result;
  }

  *send(order: Order): Errand {
    while (this.#open.has(order.command)) yield;
    const exchange: Exchange = {};
    const began = this.inbox.time;
    this.#open.set(order.command, exchange);
    let result: number | undefined;
    try {
      result = yield* this.#exchange(order, exchange);
    } finally {
      this.#open.delete(order.command);
    }
    if (result === RESULT.accepted) return undefined;
    return result === undefined ? NO_ANSWER : yield* this.#explain(result, began, order);
  }

  *#exchange(
    { command, params, isShown, onSent }: Order,
    exchange: Exchange,
  ): Generator<void, number | undefined> {
    const { inbox, outbox } = this;
    // What was so already proves nothing: the opposite command may still be on its way.
    let hasDiffered = isShown?.() === false;
    let last: number | undefined;
    for (let tries = 0; tries < TRIES; tries++) {
      outbox.command(command, params, tries);
      onSent?.();
      let [since, patience] = [inbox.time, RETRY_SECONDS];
      let isAccepted = false;
      while (!atLeast(inbox.time - since, patience)) {
        yield;
        hasDiffered ||= isShown?.() === false;
        if (isShown?.() && (hasDiffered || (isAccepted && inbox.fresh(minimal.Heartbeat))))
          return RESULT.accepted;
        const { result } = exchange;
        exchange.result = undefined;
        if (result === undefined) continue;
        last = result === RESULT.later ? result : undefined;
        if (result === RESULT.inProgress) [since, patience, tries] = [inbox.time, IN_PROGRESS_SECONDS, TRIES];
        else if (result === RESULT.accepted && isShown) {
          [since, isAccepted] = [inbox.time, true];
          outbox.command(REQUEST_MESSAGE, [minimal.Heartbeat.MSG_ID]);
        } else if (result !== RESULT.later) return result;
      }
    }
    return last;
  }

  *#explain(result: number, began: number, { deadline = Infinity }: Order): Generator<void, string> {
    const { inbox } = this;
    const refusedAt = inbox.time;
    while (!atLeast(inbox.time - refusedAt, WORDS_SECONDS) && inbox.time < deadline) yield;
    const said = this.texts.since(Math.max(began, refusedAt - WORDS_SECONDS));
    const ofArming = said.filter(({ text }): boolean => /^(Pre)?Arm: /.test(text));
    const warnings = said.filter(({ isWarning }): boolean => isWarning);
    const words = [ofArming, warnings].find(({ length }): boolean => length > 0);
    if (words) return [...new Set(words.map(({ text }) => text))].join("; ");
    return REFUSALS[result] ?? `the autopilot refused it with result ${result}`;
  }
}
