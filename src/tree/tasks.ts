import type { Random } from "../basics/random.ts";
import type { ArgumentValues } from "./link/program.ts";
import type { Arguments, Ports, Writable } from "./ports.ts";
import type { Result } from "./results.ts";

/** All that an async action can reach: it runs outside the tick, so it can neither see nor move the vehicle. */
export interface TaskContext<P extends Ports = Ports> {
  /** In an async action: aborted when the action is halted. A result that comes after that is dropped. */
  readonly signal: AbortSignal;
  /** Sets an output. From an async action, the tree sees it when the action ends. */
  readonly write: <Name extends keyof Writable<P>>(port: Name, value: Writable<P>[Name]) => void;
}

export type Task = (args: ArgumentValues, context: TaskContext) => Promise<unknown>;

/** What an async action does in a dry-run, where its real code never runs. */
export interface StandIn<P extends Ports = Ports> {
  /** Seconds of mission time. */
  readonly takes?: number;
  /** Without it, the action succeeds. */
  run?(args: Arguments<P>, context: Pick<TaskContext<P>, "write"> & { readonly random: Random }): Result;
}

/** One tick's requests to whoever runs async actions. */
export interface TaskCommands {
  readonly start: readonly { readonly id: number; readonly action: string; readonly args: ArgumentValues }[];
  readonly abort: readonly number[];
}

/** It enters a later tick as an input, so that a log can repeat it. */
export interface TaskResult {
  readonly id: number;
  readonly result: unknown;
  readonly outputs: ArgumentValues;
}

/** The tick's side of async actions. Ids are never reused, so a late result cannot end a restarted action. */
export class Tasks {
  readonly #open = new Map<number, TaskResult | undefined>();
  #commands: { start: TaskCommands["start"][number][]; abort: number[] } | undefined;
  #nextId = 1;

  /** The body of an async action. */
  *run(
    action: string,
    args: ArgumentValues,
    write: (port: string, value: unknown) => void,
  ): Generator<undefined, unknown> {
    const id = this.#nextId++;
    this.#open.set(id, undefined);
    this.#pending().start.push({ id, action, args });
    try {
      for (; ; yield) {
        const answer = this.#open.get(id);
        if (!answer) continue;
        for (const [port, value] of Object.entries(answer.outputs)) write(port, value);
        return answer.result;
      }
    } finally {
      if (!this.#open.get(id)) this.#pending().abort.push(id);
      this.#open.delete(id);
    }
  }

  deliver(results: readonly TaskResult[] | undefined): void {
    for (const result of results ?? []) if (this.#open.has(result.id)) this.#open.set(result.id, result);
  }

  /** What was asked since the last call. An action that was halted on the tick of its start never runs. */
  take(): TaskCommands | undefined {
    const commands = this.#commands;
    this.#commands = undefined;
    return commands && { ...commands, start: commands.start.filter(({ id }): boolean => this.#open.has(id)) };
  }

  #pending(): { start: TaskCommands["start"][number][]; abort: number[] } {
    return (this.#commands ??= { start: [], abort: [] });
  }
}
