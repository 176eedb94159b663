import { once } from "node:events";
import { setTimeout as delay } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import type { RunView } from "../../adapters/run-view.ts";
import { SortieError } from "../../basics/diagnostics.ts";
import { shippedPath } from "../../basics/shipped.ts";
import { messageOf } from "../../basics/words.ts";
import { rejection } from "../../dry-run/make-report.ts";
import type { Report } from "../../dry-run/report.ts";
import { aborted } from "../../executive/events.ts";
import type { RunOptions } from "../../live/options.ts";
import { watchRun, type Run } from "../../live/run.ts";
import type { Status } from "../../live/status.ts";
import { Chronicle } from "../story/chronicle.ts";
import { Recording } from "../story/recording.ts";
import type { Story } from "../story/story.ts";
import type { Berth, Reach } from "./address.ts";
import {
  ANSWER_SECONDS,
  sharedSeconds,
  type FromConsole,
  type FromRun,
  type LiveCommand,
} from "./live-messages.ts";
import { errorOf, troubleOf } from "./telling.ts";

const HEAP_MEGABYTES = 512;
const NEWS_SECONDS = 0.1;
const CLOSE_MILLISECONDS = 3000;

/** A run's end of its console. The server is in another thread, and whatever befalls it, the run goes on. */
export class LiveConsole {
  readonly #chronicle = new Chronicle();
  #running: Run | undefined;
  #view: RunView | undefined;
  /** As it was when it was last sent whole. */
  #story: Story | undefined;
  #seconds = 0;
  #toldAt = -Infinity;
  #isOver = false;

  private constructor(
    readonly reach: Reach,
    private readonly thread: Worker,
    private readonly warn: (text: string) => void,
  ) {
    thread
      .on("message", (message: FromConsole): void => {
        if (message.type !== "command") return;
        const { command, sent } = message;
        this.#shielded(() => this.#post({ type: "answer", command, refusal: this.#obey(command, sent) }));
      })
      .on("error", (thrown) => this.#fail(thrown));
  }

  /** Rejects with SortieError if it cannot start. */
  static async open({ host, port }: Berth, warn: (text: string) => void): Promise<LiveConsole> {
    const thread = new Worker(shippedPath("dist", "console-thread.js"), {
      workerData: { host, port },
      resourceLimits: { maxOldGenerationSizeMb: HEAP_MEGABYTES },
    });
    const [first] = (await once(thread, "message").catch((thrown: unknown): never => {
      throw new SortieError(
        "no-console",
        `The console cannot start: ${messageOf(thrown)}`,
        "Leave out --console.",
      );
    })) as [Exclude<FromConsole, { type: "command" }>];
    if (first.type === "trouble") throw errorOf(first.trouble);
    return new LiveConsole(first.reach, thread, warn);
  }

  /** As `run`. Its report comes once the pages have the ending, and the console has closed. */
  run(file: string, options: RunOptions): Run {
    const { onLoad, onBoard, onEvent, onReport } = this.#chronicle;
    const afterTick = (view: RunView, status: Status): void =>
      this.#shielded(() => this.#afterTick(view, status));
    const running = (this.#running = watchRun(file, options, {
      onLoad,
      onBoard,
      onEvent,
      onReport,
      afterTick,
    }));
    this.#shielded(() => this.#tell());
    const ending = running.report.catch((thrown: unknown): Report => {
      const { code, message } = troubleOf(thrown);
      const seconds = this.#seconds;
      const report = { ...rejection(file, options.seed ?? 1, []), ...aborted(code, message), seconds };
      onReport(report);
      return report;
    });
    return { ...running, report: ending.then((report) => this.#close(report)).then(() => running.report) };
  }

  #afterTick(view: RunView, status: Status): void {
    [this.#view, this.#seconds] = [view, status.seconds];
    if (sharedSeconds() - this.#toldAt < NEWS_SECONDS) return;
    this.#toldAt = sharedSeconds();
    this.#tell();
    this.#post({ type: "status", status });
  }

  #tell(): void {
    const instalment = this.#chronicle.take();
    if (instalment?.type === "story") this.#story = instalment.story;
    if (instalment) this.#post(instalment);
  }

  async #close({ outcome, cause, seed }: Report): Promise<void> {
    this.#shielded((): void => {
      this.#tell();
      const story = this.#story;
      // A run that never began has an ending too, or its page would go on waiting for one.
      if (story?.runs.length === 0 && outcome !== "rejected") {
        const run = new Recording(story.members, { title: "not begun", seed, faults: [] }).finish(0, {
          outcome,
          cause,
        });
        this.#post({ type: "story", story: { ...story, runs: [run] } });
      }
      this.#post({ type: "end" });
    });
    if (this.#isOver) return;
    this.#isOver = true;
    await Promise.race([
      new Promise((resolve) => this.thread.once("exit", resolve)),
      delay(CLOSE_MILLISECONDS, undefined, { ref: false }),
    ]);
  }

  #obey(command: LiveCommand, sent: number): string | undefined {
    // The page has said that it was not done, and the vehicle must not set off unawares.
    if (command === "resume" && sharedSeconds() - sent > ANSWER_SECONDS / 2)
      return "The run was too slow to answer, and has not been resumed.";
    if (this.#view?.hasCommandWaiting && command === "resume")
      return "An earlier command is still being carried out.";
    if (this.#view) return this.#view.command(command);
    if (command !== "abort") return "The mission has not begun.";
    this.#running?.abort();
    return undefined;
  }

  #post(message: FromRun): void {
    this.thread.postMessage(message);
  }

  #shielded(work: () => void): void {
    try {
      if (!this.#isOver) work();
    } catch (thrown) {
      this.#fail(thrown);
    }
  }

  #fail(thrown: unknown): void {
    if (this.#isOver) return;
    this.#isOver = true;
    void this.thread.terminate();
    this.warn(`The console has stopped, and the mission goes on: ${messageOf(thrown)}`);
  }
}
