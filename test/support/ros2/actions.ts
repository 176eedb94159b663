import type { RosMessage } from "../../../src/adapters/ros2/wire/node.ts";
import type {
  RclActionClient,
  RclGoalHandle,
  RclInterface,
  RclServerGoalHandle,
} from "../../../src/adapters/ros2/wire/rclnodejs.ts";
import { carry } from "./messages.ts";
import type { Entity } from "./network.ts";
import type { FakeNode, Serve } from "./node.ts";

const [UNKNOWN, ACCEPTED, EXECUTING, CANCELING, SUCCEEDED, CANCELED, ABORTED] = [0, 1, 2, 3, 4, 5, 6];
const ACCEPT = 2;

type News = { id: string; status?: number; feedback?: RosMessage };
type Ending = { status: number; result: RosMessage };
type CancelAnswer = { return_code: number; goals_canceling: unknown[] };

export class FakeActionServer {
  readonly #definition: RclInterface;
  readonly #entity: Entity<FakeActionServer>;
  readonly #goals = new Map<
    string,
    { status: number; handle: RclServerGoalHandle; ending?: Promise<Ending> }
  >();

  constructor(
    private readonly node: FakeNode,
    type: string,
    name: string,
    private readonly execute: (handle: RclServerGoalHandle) => Promise<RosMessage>,
    private readonly onGoal: (goal: RosMessage) => number,
    _onAccepted: undefined,
    private readonly onCancel: (handle: RclServerGoalHandle) => number,
  ) {
    this.#definition = node.host.require(type);
    this.#entity = node.add("action", name, type, this);
    // What the graph shows of an action.
    node.add("service", `${name}/_action/send_goal`, `${type}_SendGoal`, undefined);
    const latched = { reliability: 1, durability: 1, depth: 1 };
    node.add("publisher", `${name}/_action/status`, "action_msgs/msg/GoalStatusArray", undefined, latched);
    node.add<Serve>(
      "service",
      `${name}/_action/cancel_goal`,
      "action_msgs/srv/CancelGoal",
      (request, reply) =>
        reply(this.takeCancel((request.goal_info as { goal_id: { uuid: Uint8Array } }).goal_id.uuid.join())),
    );
  }

  destroy() {
    const { entities } = this.node.host.network;
    for (const [name, list] of entities)
      if (`${name}/_action/`.startsWith(`${this.#entity.name}/_action/`))
        entities.set(
          name,
          list.filter(({ process }) => process !== this.node.process),
        );
  }

  takeGoal(id: string, message: RosMessage, reply: (isAccepted: boolean) => void) {
    if (this.#goals.has(id) || this.onGoal(message) !== ACCEPT) return reply(false);
    const become = (status: number) => {
      this.node.mustBeOpen();
      if (goal.status >= SUCCEEDED || (status === CANCELED && goal.status !== CANCELING)) {
        throw new Error(`A goal cannot go from status ${goal.status} to ${status}.`);
      }
      goal.status = status;
      this.#announce({ id, status });
    };
    const handle: RclServerGoalHandle = {
      request: { toPlainObject: () => message },
      get isCancelRequested() {
        return goal.status === CANCELING;
      },
      publishFeedback: (feedback) => {
        if (goal.status === EXECUTING)
          this.#announce({ id, feedback: carry(feedback, this.#definition.Feedback) });
      },
      succeed: () => become(SUCCEEDED),
      abort: () => become(ABORTED),
      canceled: () => become(CANCELED),
    };
    const goal = { status: ACCEPTED, handle, ending: undefined as Promise<Ending> | undefined };
    this.#goals.set(id, goal);
    reply(true);
    become(EXECUTING);
    goal.ending = this.execute(handle)
      .catch(() => ({}))
      .then((result) => {
        if (goal.status < SUCCEEDED) become(ABORTED);
        return { status: goal.status, result: carry(result, this.#definition.Result) };
      });
    goal.ending.catch((thrown: unknown) => this.node.host.network.crashes.push(thrown));
  }

  takeResultRequest(id: string, reply: (ending: Ending) => void) {
    const ending = this.#goals.get(id)?.ending;
    if (ending) ending.then(reply, () => undefined);
    else reply({ status: UNKNOWN, result: carry({}, this.#definition.Result) });
  }

  /** An id of zeros means every goal. */
  takeCancel(id: string): CancelAnswer {
    const { cancels, refusingCancels } = this.node.host;
    const { name } = this.#entity;
    cancels.set(name, (cancels.get(name) ?? 0) + 1);
    const isForAll = /^[0,]+$/.test(id);
    const named = [...this.#goals].filter(([key]) => isForAll || key === id);
    const active = named.filter(([, goal]) => goal.status < CANCELING);
    const canceling = active.filter(
      ([, goal]) => !refusingCancels.has(name) && this.onCancel(goal.handle) === ACCEPT,
    );
    for (const [key, goal] of canceling) this.#announce({ id: key, status: (goal.status = CANCELING) });
    return {
      return_code: isForAll || active.length > 0 ? 0 : named.length > 0 ? 3 : 2,
      goals_canceling: canceling.map(([key]) => ({ goal_id: { uuid: key.split(",").map(Number) } })),
    };
  }

  #announce(news: News) {
    for (const client of this.node.matches<(news: News) => void>(this.#entity, "client")) {
      this.node.host.network.send(this.node.process, client.process, () => client.body(news));
    }
  }
}

export class FakeActionClient implements RclActionClient {
  readonly #definition: RclInterface;
  readonly #entity: Entity;
  readonly #listeners = new Map<string, (feedback: RosMessage) => void>();
  readonly #handles = new Map<string, { status: number }>();

  constructor(
    private readonly node: FakeNode,
    type: string,
    name: string,
  ) {
    this.#definition = node.host.require(type);
    this.#entity = node.add("client", name, type, ({ id, status = UNKNOWN, feedback }: News) => {
      if (feedback) this.#listeners.get(id)?.(feedback);
      raise(this.#handles.get(id), status);
      if (status >= SUCCEEDED) this.#handles.delete(id);
    });
  }

  isActionServerAvailable() {
    return this.node.matches(this.#entity, "action").length > 0;
  }

  sendGoal(goal: RosMessage, onFeedback: (feedback: RosMessage) => void, { uuid }: { uuid: Uint8Array }) {
    const [id, message] = [uuid.join(), carry(goal, this.#definition.Goal)];
    this.#listeners.set(id, onFeedback);
    return this.#ask<boolean, RclGoalHandle>(
      (server, reply) => server.takeGoal(id, message, reply),
      (isAccepted) => {
        const handle = {
          status: isAccepted ? ACCEPTED : UNKNOWN,
          isAccepted: () => isAccepted,
          getResult: () =>
            this.#ask<Ending, RosMessage>(
              (server, reply) => server.takeResultRequest(id, reply),
              ({ status, result }) => (raise(handle, status), result),
            ),
          cancelGoal: () =>
            this.#ask<CancelAnswer, CancelAnswer>(
              (server, reply) => reply(server.takeCancel(id)),
              (answer) => answer,
            ),
        };
        if (isAccepted && this.#handles.has(id)) throw new Error("Two goals were accepted with the same ID");
        if (isAccepted) this.#handles.set(id, handle);
        return handle;
      },
    );
  }

  /** With no server to hear it, the promise hangs. */
  #ask<Answer, Value>(
    ask: (server: FakeActionServer, reply: (answer: Answer) => void) => void,
    read: (answer: Answer) => Value,
  ): Promise<Value> {
    const { network } = this.node.host;
    const servers = this.node.matches<FakeActionServer>(this.#entity, "action");
    return new Promise((resolve) => {
      let isAnswered = false;
      const hear = (answer: Answer) => {
        if (!isAnswered) resolve(read(answer));
        isAnswered = true;
      };
      for (const { process, body } of servers) {
        network.send(this.node.process, process, () =>
          ask(body, (answer) => network.send(process, this.node.process, () => hear(answer))),
        );
      }
    });
  }
}

/** A handle's status only rises, and not past an ending. */
function raise(handle: { status: number } | undefined, status: number) {
  if (handle && handle.status < SUCCEEDED) handle.status = Math.max(handle.status, status);
}
