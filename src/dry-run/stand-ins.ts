import { Random } from "../basics/random.ts";
import { atLeast } from "../basics/time.ts";
import type { Program } from "../tree/link/program.ts";
import { thrownReason } from "../tree/results.ts";
import type { StandIn, TaskCommands, TaskResult } from "../tree/tasks.ts";

/** Answers for async actions in a dry-run, on the simulated clock. Their real code could touch the real world. */
export class StandIns {
  readonly #standIns = new Map<string, StandIn | undefined>();
  readonly #running = new Map<number, TaskCommands["start"][number] & { readonly due: number }>();
  readonly #random: Random;

  constructor({ nodes }: Program, seed: number) {
    for (const { definition } of nodes)
      if (definition?.kind === "action") this.#standIns.set(definition.name, definition.standIn);
    this.#random = new Random(seed, "stand-ins");
  }

  obey({ start, abort }: TaskCommands, time: number): void {
    for (const id of abort) this.#running.delete(id);
    for (const task of start)
      this.#running.set(task.id, { ...task, due: time + (this.#standIns.get(task.action)?.takes ?? 0) });
  }

  takeResults(time: number): TaskResult[] | undefined {
    if (this.#running.size === 0) return undefined;
    return [...this.#running.values()]
      .filter(({ due }): boolean => atLeast(time, due))
      .map((task): TaskResult => this.#finish(task));
  }

  #finish({ id, action, args }: TaskCommands["start"][number]): TaskResult {
    this.#running.delete(id);
    const outputs: Record<PropertyKey, unknown> = {};
    const write = (port: PropertyKey, value: unknown): void => {
      outputs[port] = value;
    };
    const standIn = this.#standIns.get(action);
    try {
      return {
        id,
        outputs,
        result: standIn?.run ? standIn.run(args, { write, random: this.#random }) : "success",
      };
    } catch (thrown) {
      return { id, outputs, result: thrownReason(action, thrown) };
    }
  }
}
