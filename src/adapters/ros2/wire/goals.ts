import { createHash } from "node:crypto";
import { attempt } from "./attempt.ts";
import { Caller } from "./calls.ts";
import { fromWire, toWire } from "./convert.ts";
import { PolledGoal } from "./goal.ts";
import type { ActionClient, Call, Endpoint, Goal, RosMessage } from "./node.ts";
import type { RclActionClient, RclGoalHandle } from "./rclnodejs.ts";
import { longType, type Shape } from "./shapes.ts";
import { type Spin, stopwatch } from "./spin.ts";

export class PolledActionClient implements ActionClient {
  readonly #spin: Spin;
  readonly #name: string;
  readonly #shapes: Record<"goal" | "result" | "feedback", Shape>;
  readonly #client: RclActionClient | undefined;
  /** By key, until each is over. */
  readonly #goals = new Map<string, PolledGoal>();
  readonly #acceptedKeys = new Set<string>();
  #canceler: Caller | undefined;

  constructor(spin: Spin, { name, type }: Endpoint) {
    this.#spin = spin;
    this.#name = name;
    this.#shapes = {
      goal: spin.shapes.of(type, "action", "Goal"),
      result: spin.shapes.of(type, "action", "Result"),
      feedback: spin.shapes.of(type, "action", "Feedback"),
    };
    this.#client = spin.isOpen
      ? new spin.ros.ActionClient(spin.node, longType(type, "action"), name)
      : undefined;
  }

  get isAvailable(): boolean {
    return this.#spin.isOpen && this.#client?.isActionServerAvailable() === true;
  }

  get isSettled(): boolean {
    const isDone = (goal: PolledGoal): boolean => goal.status !== "sending" && !goal.mayBeRunning;
    return [...this.#goals.values()].every(isDone) && this.#canceler?.isSettled !== false;
  }

  send(message: RosMessage, key: string, seconds: number): Goal {
    const sent = toWire(message, this.#shapes.goal);
    const goal = new PolledGoal({
      seconds,
      elapsed: stopwatch(this.#spin),
      isAvailable: () => this.isAvailable,
      servers: () => this.#servers(),
      send: () => this.#send(sent, key),
      read: (result) => fromWire(result, this.#shapes.result),
    });
    // A server rejects an id that it knows. If a restarted one took it, rclnodejs would abort the process.
    if (this.#acceptedKeys.has(key) || this.#goals.get(key)?.isOver === false) goal.end("rejected");
    else this.#goals.set(key, goal);
    this.poll();
    return goal;
  }

  cancelOrphan(key: string, seconds: number): Call {
    const name = `${this.#name}/_action/cancel_goal`;
    this.#canceler ??= new Caller(this.#spin, { name, type: "action_msgs/CancelGoal" });
    return this.#canceler.call({ goal_info: { goal_id: idOf(key) } }, seconds);
  }

  cancelAll(): void {
    for (const goal of this.#goals.values()) goal.cancel();
  }

  poll(): void {
    let isAnotherStopping = false;
    for (const [key, goal] of this.#goals) {
      if (this.#spin.isOpen) goal.advance(isAnotherStopping);
      else goal.end(goal.mayBeRunning ? "no-answer" : "no-server");
      isAnotherStopping ||= goal.isStopping;
      if (goal.isOver) this.#goals.delete(key);
    }
    this.#canceler?.poll();
  }

  #send(goal: RosMessage, key: string): Promise<RclGoalHandle> {
    if (!this.#client) throw new Error("The node is closed.");
    return this.#client.sendGoal(goal, this.#listenerFor(key), idOf(key)).then((handle) => {
      if (handle.isAccepted()) this.#acceptedKeys.add(key);
      return handle;
    });
  }

  /** rclnodejs never frees it, so it must hold on to nothing but the key. */
  #listenerFor(key: string): (feedback: RosMessage) => void {
    return (feedback) => {
      const goal = this.#goals.get(key);
      if (goal) goal.feedback = attempt(() => fromWire(feedback, this.#shapes.feedback));
    };
  }

  #servers(): string[] {
    const publishers = attempt(() =>
      this.#spin.node.getPublishersInfoByTopic(`${this.#name}/_action/status`, false),
    );
    return (publishers ?? []).map((publisher) => publisher.endpoint_gid.join());
  }
}

function idOf(key: string): { uuid: Uint8Array } {
  return { uuid: Uint8Array.from(createHash("sha256").update(key).digest().subarray(0, 16)) };
}
