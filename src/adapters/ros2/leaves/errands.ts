import { atLeast } from "../../../basics/time.ts";
import { formatQuantity, round } from "../../../basics/units.ts";
import { listOf, messageOf } from "../../../basics/words.ts";
import type { Reply } from "../../../vehicle/inputs.ts";
import type { Request } from "../../../vehicle/outputs.ts";
import { fieldOf, NOT_STOPPED } from "../../../vehicle/ros-requests.ts";
import type { Orphan, RosCommand, RosUse } from "../../../vehicle/ros-requests.ts";
import { goalKey, orphanKey, type Incarnation } from "../goal-key.ts";
import type { ActionClient, Call, Goal, RosMessage, ServiceClient } from "../wire/index.ts";

/** A goal that has not stopped this many seconds after its cancel is reported. */
const STOP_SECONDS = 5;
/** A new process must first discover the server. */
const ORPHAN_SECONDS = 30;

export interface Heard {
  readonly message: RosMessage;
  readonly time: number;
}

/** The other ends of what a tree uses: real ones, or a script. Each of these may throw. */
export interface Endpoints {
  publish(use: RosUse, message: RosMessage): void;
  /** The same object until another message comes. */
  newest(use: RosUse): Heard | undefined;
  service(use: RosUse): Pick<ServiceClient, "call">;
  action(use: Pick<RosUse, "name" | "type">): Pick<ActionClient, "send" | "cancelOrphan">;
  /** The message as it is to be sent. It throws if that does not fit its type. */
  prepare(use: RosUse, message: RosMessage): RosMessage;
}

type Answer = Omit<Reply, "id">;
type Errand = Generator<Answer | undefined, Answer | undefined, undefined>;
type Asking = Extract<RosCommand, { seconds: number }>;
type Running = Extract<RosCommand, { verb: "run" }>;

interface Open {
  readonly command: RosCommand;
  cancelledAt?: number;
  /** Acts on a cancel in the tick that asks for it, which may be the run's last. */
  stop?: () => void;
  errand?: Errand;
}

function refusal(code: string, reason: string, value?: unknown): Answer {
  return { accepted: false, code, reason, ...(value !== undefined && { value }) };
}

function news(value: object): Answer {
  return { accepted: true, interim: true, value };
}

/** Carries out the leaves' requests, each as a generator that runs over ticks. A dry-run and a link share it. */
export class RosErrands {
  readonly #open = new Map<number, Open>();
  readonly #orphans: { readonly name: string; readonly call: Call }[] = [];
  #replies: Reply[] = [];
  #time = 0;

  constructor(
    private readonly endpoints: Endpoints,
    private readonly incarnation: Incarnation = {},
  ) {}

  sense(time: number): Reply[] | undefined {
    this.#time = time;
    for (const [id, open] of this.#open) this.#advance(id, open);
    return this.#replies.length > 0 ? this.#replies.splice(0) : undefined;
  }

  /** False if the request is not for ROS 2. */
  take({ id, command }: Request): boolean {
    if (command.kind !== "ros") return false;
    const open: Open = { command };
    open.errand = this.#errandFor(id, open);
    this.#open.set(id, open);
    if (command.verb !== "listen") this.#advance(id, open);
    return true;
  }

  cancelOrphan(orphan: Orphan): void {
    const call = this.endpoints
      .action(orphan)
      .cancelOrphan(orphanKey(this.incarnation, orphan.id), ORPHAN_SECONDS);
    this.#orphans.push({ name: orphan.name, call });
  }

  cancelGoals(): void {
    for (const [id, { command }] of this.#open) if (command.verb === "run") this.cancel(id);
  }

  cancel(id: number): void {
    const open = this.#open.get(id);
    if (!open || open.cancelledAt !== undefined) return;
    open.cancelledAt = this.#time;
    open.stop?.();
    if (open.command.verb !== "run" || !open.stop) this.#open.delete(id);
  }

  #advance(id: number, { errand }: Open): void {
    let step: IteratorResult<Answer | undefined, Answer | undefined> | undefined;
    try {
      step = errand?.next();
    } catch (thrown) {
      step = { done: true, value: refusal("bad-ros-message", messageOf(thrown).replace(/\.$/, "")) };
    }
    if (step?.value) this.#replies.push({ id, ...step.value });
    if (step?.done) this.#open.delete(id);
  }

  *#errandFor(id: number, open: Open): Errand {
    const { command } = open;
    const { endpoints } = this;
    switch (command.verb) {
      case "publish":
        endpoints.publish(command, endpoints.prepare(command, command.message));
        return { accepted: true };
      case "listen":
        return yield* this.#listen(command);
      case "call":
        return yield* this.#call(command, open);
      case "run":
        return yield* this.#run(command, goalKey(this.incarnation, id), open);
    }
  }

  *#listen(use: RosUse): Errand {
    if (!this.endpoints.newest(use)) yield news({});
    for (let sent: Heard | undefined; ;) {
      const heard = this.endpoints.newest(use);
      if (!heard || heard === sent) {
        yield;
        continue;
      }
      sent = heard;
      const data = fieldOf(heard.message, use.field);
      if (data === undefined) return refusal("no-such-field", lackOfField(heard.message, use));
      yield news({ data, age: round(this.#time - heard.time, 3) });
    }
  }

  *#call(command: Asking, open: Open): Errand {
    const request = this.endpoints.prepare(command, command.message);
    const call = this.endpoints.service(command).call(request, command.seconds);
    open.stop = (): void => call.drop();
    while (call.status === "pending") yield;
    return call.failure ? failureOf(call.failure, command) : { accepted: true, value: call.response };
  }

  *#run(command: Running, key: string, open: Open): Errand {
    const message = this.endpoints.prepare(command, command.message);
    // Many servers reject a goal while another runs, and a robot must not have two masters.
    for (const began = this.#time; this.#isStopping(command); yield)
      if (atLeast(this.#time - began, command.seconds))
        return refusal("goal-busy", "its last goal was cancelled, and has not yet stopped");
    const goal = this.endpoints.action(command).send(message, key, command.seconds);
    open.stop = (): void => goal.cancel();
    let [isAccepted, isReported] = [false, false];
    while (goal.status === "sending" || goal.status === "running") {
      const data = goal.takeFeedback();
      if (open.cancelledAt !== undefined) {
        const isOverdue = goal.isCancelRefused || atLeast(this.#time - open.cancelledAt, STOP_SECONDS);
        yield isOverdue && !isReported ? { ...notStopped(goal, command), interim: true } : undefined;
        isReported ||= isOverdue;
      } else if (data !== undefined || (goal.status === "running" && !isAccepted)) {
        isAccepted = true;
        yield news(data ? { data } : {});
      } else yield;
    }
    return goal.failure
      ? failureOf(goal.failure, command, goal.result)
      : { accepted: true, value: goal.result ?? {} };
  }

  #isStopping({ name }: RosUse): boolean {
    return (
      this.#orphans.some((orphan): boolean => orphan.name === name && orphan.call.status === "pending") ||
      [...this.#open.values()].some(
        (open): boolean => open.command.name === name && open.cancelledAt !== undefined,
      )
    );
  }
}

function lackOfField(message: RosMessage, { type, field }: RosUse): string {
  return `the ${type} has no field ${field}; it has ${listOf(Object.keys(message), "and") || "none"}`;
}

function notStopped({ isCancelRefused }: Goal, { name, moves }: Running): Answer {
  const what = isCancelRefused
    ? "refused to cancel its goal"
    : `has not stopped ${STOP_SECONDS} s after a cancel`;
  return refusal(
    NOT_STOPPED,
    `The action ${name} ${what}, and may still be ${moves ? "moving the vehicle" : "acting"}.`,
    moves,
  );
}

function failureOf(
  failure: NonNullable<(Call | Goal)["failure"]>,
  { seconds }: Asking,
  result?: RosMessage,
): Answer {
  const time = formatQuantity(seconds, "duration");
  switch (failure) {
    case "no-server":
      return refusal(failure, `no server was found in ${time}`);
    case "no-answer":
      return refusal(failure, `its server did not answer in ${time}, and may have acted all the same`);
    case "server-lost":
      return refusal(failure, "its server died");
    case "rejected":
      return refusal("goal-rejected", "its server rejected the goal");
    case "aborted":
      return refusal("goal-aborted", "its server aborted the goal", result);
    case "canceled":
      return refusal("goal-cancelled", "something else cancelled the goal", result);
  }
}
