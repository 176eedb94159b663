import { setTimeout as delay } from "node:timers/promises";
import { ANSWER_SECONDS, sharedSeconds, type FromConsole, type LiveCommand } from "./live-messages.ts";

/** Each command reaches the run at most this often, however many ask for it. */
const REST_MILLISECONDS = 200;

const UNANSWERED: Readonly<Record<LiveCommand, string>> = {
  pause: "The run does not answer. It will pause if it comes back.",
  abort: "The run does not answer. It will abort if it comes back. Take the vehicle by other means.",
  resume: "The run does not answer, and has not been resumed.",
};

/** Passes one command to the run. Those who ask for it at the same time share one message and its answer. */
export class Relay {
  #answer: Promise<string | undefined> | undefined;
  #settle: ((refusal: string | undefined) => void) | undefined;
  #rested: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly command: LiveCommand,
    private readonly post: (message: FromConsole) => void,
  ) {}

  ask(): Promise<string | undefined> {
    return (this.#answer ??= this.#rested.then(
      () =>
        new Promise((resolve): void => {
          this.#settle = resolve;
          this.post({ type: "command", command: this.command, sent: sharedSeconds() });
          // It stays outstanding, so nothing piles up for a run that hangs.
          setTimeout(() => resolve(UNANSWERED[this.command]), 1000 * ANSWER_SECONDS);
        }),
    ));
  }

  hear(refusal: string | undefined): void {
    this.#settle?.(refusal);
    this.#answer = this.#settle = undefined;
    this.#rested = delay(REST_MILLISECONDS);
  }
}
