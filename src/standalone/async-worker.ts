import { taskOf } from "../tree/definitions.ts";
import type { Program } from "../tree/link/program.ts";
import { thrownReason } from "../tree/results.ts";
import type { TaskCommands, TaskResult } from "../tree/tasks.ts";

/** The rest of an action's context, which says why it is not there. */
const OUT_OF_REACH = Object.fromEntries(
  ["vehicle", "claim", "requestMode", "reportWaypoint", "now", "random", "reread", "ending"].map((name) => {
    const get = (): never => {
      throw new Error(`an async action has only signal and write, not ${name}.`);
    };
    return [name, { get }];
  }),
);

/** Really runs async actions, outside the tick, and holds their results for the next one. */
export class AsyncWorker {
  readonly #running = new Map<number, AbortController>();
  #results: TaskResult[] = [];

  readonly #tasks = new Map<string, ReturnType<typeof taskOf>>();

  constructor({ nodes }: Program) {
    for (const { definition } of nodes)
      if (definition?.kind === "action") this.#tasks.set(definition.name, taskOf(definition));
  }

  abortAll(): void {
    for (const controller of this.#running.values()) controller.abort();
  }

  obey(commands: TaskCommands | undefined): void {
    for (const id of commands?.abort ?? []) this.#running.get(id)?.abort();
    for (const command of commands?.start ?? []) void this.#run(command);
  }

  takeResults(): TaskResult[] | undefined {
    return this.#results.length === 0 ? undefined : this.#results.splice(0);
  }

  async #run({ id, action, args }: TaskCommands["start"][number]): Promise<void> {
    const controller = new AbortController();
    const outputs: Record<PropertyKey, unknown> = {};
    const write = (port: PropertyKey, value: unknown): void => {
      outputs[port] = value;
    };
    this.#running.set(id, controller);
    const context = Object.defineProperties({ signal: controller.signal, write }, OUT_OF_REACH);
    const task = this.#tasks.get(action);
    const result = await task?.(args, context).catch((thrown: unknown) => thrownReason(action, thrown));
    this.#running.delete(id);
    this.#results.push({ id, result, outputs: { ...outputs } });
  }
}
