import { Worker } from "node:worker_threads";
import { SortieError, type Diagnostic } from "../../basics/diagnostics.ts";
import { shippedPath } from "../../basics/shipped.ts";
import { messageOf } from "../../basics/words.ts";
import type { LoadOptions } from "../../mission/load.ts";
import type { LogStoryOptions } from "../story/tell-log.ts";

const HEAP_MEGABYTES = 2048;
/** A thread that says nothing for this long is called stuck. */
const SILENT_SECONDS = 15;

export interface Rehearsal {
  readonly faults: readonly string[];
  readonly seed: number;
}

export type Task =
  | { readonly type: "log"; readonly file: string; readonly options: LogStoryOptions }
  /** `isStrict`: faults that do not fit the mission are refused, rather than left out with a note. */
  | (Rehearsal & {
      readonly type: "mission";
      readonly file: string;
      readonly options: LoadOptions;
      readonly isStrict: boolean;
    });

/** An error, as it can pass between threads. */
export interface Trouble {
  readonly code: string;
  readonly message: string;
  readonly remedy?: string | undefined;
  readonly diagnostics: readonly Diagnostic[];
}

/** What the thread says. After `done` or `trouble` it says no more. */
export type Word =
  | { readonly type: "reading"; readonly file: string; readonly stamp: string }
  | { readonly type: "busy"; readonly busy: string }
  | { readonly type: "story"; readonly story: Uint8Array }
  | { readonly type: "done" }
  | { readonly type: "trouble"; readonly trouble: Trouble };

export function troubleOf(thrown: unknown): Trouble {
  if (thrown instanceof SortieError)
    return {
      code: thrown.code,
      message: thrown.message,
      remedy: thrown.remedy,
      diagnostics: thrown.diagnostics,
    };
  return { code: "internal", message: `It stopped unexpectedly: ${messageOf(thrown)}`, diagnostics: [] };
}

export function errorOf({ code, message, remedy, diagnostics }: Trouble): SortieError {
  return new SortieError(code, message, remedy, diagnostics);
}

/** Makes a story in a thread of its own, where plugins are loaded afresh and can hang or crash without harm. */
export class Telling {
  readonly #thread: Worker;
  #busy = "Reading and checking";
  #heardAt = performance.now();
  #isOver = false;

  constructor(task: Task, listener: (word: Word) => void) {
    const hear = (word: Word): void => {
      if (this.#isOver) return;
      this.#heardAt = performance.now();
      if (word.type === "busy") this.#busy = word.busy;
      if (word.type === "done" || word.type === "trouble") this.cancel();
      listener(word);
    };
    const fail = (thrown: unknown): void => hear({ type: "trouble", trouble: troubleOf(thrown) });
    this.#thread = new Worker(shippedPath("dist", "story-thread.js"), {
      workerData: task,
      resourceLimits: { maxOldGenerationSizeMb: HEAP_MEGABYTES },
    })
      .on("message", hear)
      .on("error", fail)
      .on("exit", () => fail("a plugin ended the program."));
  }

  /** Undefined once it is over. */
  get busy(): string | undefined {
    if (this.#isOver) return undefined;
    const silence = Math.floor((performance.now() - this.#heardAt) / 1000);
    return silence < SILENT_SECONDS ? this.#busy : `${this.#busy}, with no progress for ${silence} s`;
  }

  cancel(): void {
    this.#isOver = true;
    void this.#thread.terminate();
  }
}
