import { Worker } from "node:worker_threads";
import { shippedPath } from "../../basics/shipped.ts";
import { messageOf } from "../../basics/words.ts";
import type { Desk } from "../desk.ts";
import type { Examined } from "./examine.ts";
import type { Subject } from "./plan.ts";
import type { Job } from "./thread.ts";

export const MAX_EDITOR_CHECK_SECONDS = 30;

/** Checks on a thread, so that a huge tree, or a plugin that hangs or exits, costs only its own findings. One job at a time. */
export class Checker {
  #worker: Worker | undefined;
  #fail: ((reason: Error) => void) | undefined;
  #answer: ((answer: unknown) => void) | undefined;

  plan(desk: Desk): Promise<Subject[]> {
    return this.#ask({ desk }) as Promise<Subject[]>;
  }

  examine(desk: Desk, subject: Subject): Promise<Examined> {
    return this.#ask({ desk, subject }) as Promise<Examined>;
  }

  /** Ends the thread, with its job and whatever a plugin left running. The next job starts another. */
  stop(reason: string): void {
    void this.#worker?.terminate();
    this.#worker = undefined;
    this.#fail?.(new Error(reason));
  }

  async #ask(job: Job): Promise<unknown> {
    const worker = (this.#worker ??= this.#start());
    const tooLong = `it took over ${MAX_EDITOR_CHECK_SECONDS} s`;
    const timer = setTimeout((): void => this.stop(tooLong), MAX_EDITOR_CHECK_SECONDS * 1000);
    try {
      return await new Promise((resolve, reject): void => {
        this.#answer = resolve;
        this.#fail = reject;
        worker.postMessage(job);
      });
    } finally {
      clearTimeout(timer);
    }
  }

  #start(): Worker {
    const resourceLimits = { maxOldGenerationSizeMb: 2048 };
    const worker = new Worker(shippedPath("dist", "editor-thread.js"), { stdout: true, resourceLimits });
    const ended = (reason: string): void => {
      if (this.#worker === worker) this.stop(reason);
    };
    worker.stdout.on("data", (printed: Buffer): void => void process.stderr.write(printed));
    worker.on("message", (answer): void => {
      if (this.#worker === worker) this.#answer?.(answer);
    });
    worker.on("error", (thrown): void => ended(messageOf(thrown)));
    worker.on("exit", (): void => ended("a plugin ended it"));
    return worker;
  }
}
