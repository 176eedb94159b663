import type { Catalogue } from "../tree/catalogue.ts";
import { taskOf } from "../tree/definitions.ts";
import { thrownReason } from "../tree/results.ts";
import type { TaskCommands, TaskResult } from "../tree/tasks.ts";

/** Really runs async actions, outside the tick, and holds their results for the next one. */
export class AsyncWorker {
  readonly #running = new Map<number, AbortController>();
  #results: TaskResult[] = [];

  constructor(private readonly catalogue: Catalogue) {}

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
    const result = await taskOf(this.catalogue.find(action, "action"))?.(args, {
      signal: controller.signal,
      write,
    }).catch((thrown: unknown) => thrownReason(action, thrown));
    this.#running.delete(id);
    this.#results.push({ id, result, outputs: { ...outputs } });
  }
}
