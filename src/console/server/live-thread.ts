// The thread that serves a live run's console, which scripts/build.js bundles as dist/console-thread.js.
import { constants, getPriority, setPriority } from "node:os";
import { parentPort, workerData } from "node:worker_threads";
import type { Status } from "../../live/status.ts";
import { grow } from "../story/growth.ts";
import type { Order, Pulse } from "../story/messages.ts";
import type { Story } from "../story/story.ts";
import type { Berth } from "./address.ts";
import { Audience, encodeNews } from "./audience.ts";
import { sharedSeconds, type FromConsole, type FromRun } from "./live-messages.ts";
import { Relay } from "./relay.ts";
import { ConsoleServer, type Presenter } from "./server.ts";
import { troubleOf } from "./telling.ts";

const post = (message: FromConsole): void => parentPort?.postMessage(message);

/** Keeps the story so far, so that a page which comes late costs the run nothing. */
class LivePresenter implements Presenter {
  readonly audience = new Audience();
  readonly #relays = {
    pause: new Relay("pause", post),
    resume: new Relay("resume", post),
    abort: new Relay("abort", post),
  };
  #story: Story | undefined;
  #encoded: Uint8Array | undefined;
  #tick: { readonly status: Status; readonly at: number } | undefined;

  get story(): Uint8Array | undefined {
    return (this.#encoded ??= this.#story && encodeNews({ type: "story", story: this.#story, mode: "live" }));
  }

  get pulse(): Pulse {
    if (!this.#tick) return { type: "pulse", busy: "Checking the mission, and opening the link" };
    return { type: "pulse", status: this.#tick.status, age: sharedSeconds() - this.#tick.at };
  }

  async obey({ type }: Order): Promise<string | undefined> {
    return type === "rehearse" ? "This is a real run, which takes no faults." : this.#relays[type].ask();
  }

  hear(message: FromRun): void {
    if (message.type === "status") this.#tick = { status: message.status, at: sharedSeconds() };
    else if (message.type === "answer") this.#relays[message.command].hear(message.refusal);
    else if (message.type === "story") {
      [this.#story, this.#encoded] = [message.story, undefined];
      if (this.story) this.audience.tellStory(this.story);
    } else if (message.type === "more" && this.#story?.runs[0]) {
      this.audience.tell(message);
      grow(this.#story.runs[0], message.run);
      this.#encoded = undefined;
    }
  }
}

/** So that a busy page never takes a core from the tick. Only Linux gives each thread a priority of its own. */
function giveWayToTheRun(): void {
  if (process.platform !== "linux") return;
  try {
    setPriority(Math.max(getPriority(), constants.priority.PRIORITY_BELOW_NORMAL));
  } catch {
    // A sandbox may forbid it, and the console works without.
  }
}

try {
  giveWayToTheRun();
  const presenter = new LivePresenter();
  const server = new ConsoleServer(workerData as Berth, presenter);
  post({ type: "open", reach: await server.open() });
  parentPort?.on("message", (message: FromRun): void => {
    if (message.type === "end") void server.close().finally(() => process.exit());
    else presenter.hear(message);
  });
} catch (thrown) {
  post({ type: "trouble", trouble: troubleOf(thrown) });
}
