import { TICKS_PER_SECOND } from "../basics/time.ts";
import { traitsOf } from "../leaf/traits.ts";
import type { Program } from "../tree/link/program.ts";
import type { TaskCommands } from "../tree/tasks.ts";
import type { Inputs } from "../vehicle/inputs.ts";
import type { Command, Outputs, Request } from "../vehicle/outputs.ts";
import type { Orphan } from "../vehicle/ros-requests.ts";

export type TaskStart = TaskCommands["start"][number];

/** The names of the async actions that must not be repeated. */
export function onceActionsOf({ nodes }: Program): Set<string> {
  return new Set(
    nodes.flatMap((node) => (traitsOf(node).once && node.definition ? node.definition.name : [])),
  );
}

const ROS_DEEDS = {
  publish: "a message on",
  listen: "a reading of",
  call: "a call of the service",
  run: "a goal of the action",
};

export function describeCommand(command: Command): string {
  if (command.kind === "ros") return `${ROS_DEEDS[command.verb]} ${command.name}`;
  if (command.kind === "gripper") return `the ${command.action} of gripper ${command.gripper}`;
  return command.kind === "servo"
    ? `setting servo ${command.servo} to ${command.pulse} µs`
    : `the ${command.kind} request`;
}

/** Follows a log, and knows at its end what had been asked for and not yet answered. */
export class LooseEnds {
  /** Only those that must not be repeated: the executive sends the others again by itself. */
  readonly requests = new Map<number, Request>();
  readonly tasks = new Map<number, TaskStart>();
  /** The goals of RunAction that are not known to have ended, even if they were cancelled. */
  readonly actions = new Map<number, Orphan>();
  #lastGoal: number | undefined;
  #lastRequest = 0;

  /** The ids under which a goal may still be running: the last in the log, and any that its lost last second used. */
  get goals(): number[] {
    const unlogged = Array.from(
      { length: TICKS_PER_SECOND },
      (_, index): number => this.#lastRequest + 1 + index,
    );
    return this.#lastGoal === undefined ? unlogged : [this.#lastGoal, ...unlogged];
  }

  note({ replies, tasks: results }: Inputs, { requests, cancelled, tasks }: Outputs): void {
    for (const { id, interim } of replies ?? []) {
      if (interim) continue;
      this.requests.delete(id);
      this.actions.delete(id);
    }
    for (const { id } of results ?? []) this.tasks.delete(id);
    for (const request of requests ?? []) {
      const { id, command, once } = request;
      this.#lastRequest = Math.max(this.#lastRequest, id);
      if (command.kind === "goal") this.#lastGoal = id;
      const isAction = command.kind === "ros" && command.verb === "run";
      if (isAction) this.actions.set(id, { id, name: command.name, type: command.type });
      // Each of these is written ahead, also one that may be repeated.
      if (isAction ? command.once : once) this.requests.set(id, request);
    }
    for (const id of cancelled ?? []) this.requests.delete(id);
    for (const start of tasks?.start ?? []) this.tasks.set(start.id, start);
    for (const id of tasks?.abort ?? []) this.tasks.delete(id);
  }
}
