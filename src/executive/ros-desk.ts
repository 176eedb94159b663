import { traitOf } from "../leaf/traits.ts";
import type { Program } from "../tree/link/program.ts";
import { NodeFailure, type Cause } from "../tree/results.ts";
import type { Inputs } from "../vehicle/inputs.ts";
import { NOT_STOPPED, type News, type RosCommand, type RosUse } from "../vehicle/ros-requests.ts";
import type { Ticket } from "../vehicle/tickets.ts";
import type { ExecutiveEvent } from "./events.ts";
import type { Rig } from "./rig.ts";

/** Beyond a call's own deadline, which the link keeps: it may first wait for the log to reach the disk. */
const SPARE_SECONDS = 3;

interface Watch {
  readonly use: RosUse;
  ticket?: Ticket;
  news?: News | undefined;
  heardAt: number;
}

interface OpenGoal {
  readonly ticket: Ticket;
  readonly moves: boolean;
  isFromEarlierProcess?: boolean;
}

function keyOf({ name, latched, field }: RosUse): string {
  return `${name} ${latched} ${field}`;
}

/** Sends what leaves ask of ROS 2, keeps their goals from outlasting a pause, and listens on behalf of conditions. */
export class RosDesk {
  /** The link has yet to say what it has heard on the topic of some condition, so the tree must wait. */
  isStarting = false;
  readonly #watches = new Map<string, Watch>();
  #goals: OpenGoal[] = [];
  #time = 0;

  constructor(
    { nodes, unused }: Program,
    private readonly rig: Pick<Rig, "send">,
    private readonly emit: (event: ExecutiveEvent) => void,
    private readonly abort: (cause: Cause) => void,
  ) {
    for (const node of nodes.slice(0, unused[0]?.id)) {
      const use = node.definition?.kind === "condition" && traitOf(node, "reaches");
      if (use) this.#watches.set(keyOf(use), { use, heardAt: 0 });
    }
  }

  /** An action is moving the vehicle, and Sortie's setpoints would fight it. */
  get isDriving(): boolean {
    return this.#goals.some(({ moves, ticket }): boolean => moves && ticket.status === "pending");
  }

  /** Call once the tickets have had the replies. */
  takeIn({ time, replies, restarted }: Inputs): void {
    this.#time = time;
    for (const { code, reason: message, value: moves } of replies ?? []) {
      if (code !== NOT_STOPPED || !message) continue;
      this.emit({ type: "warning", code, message });
      // The next leaf would share the vehicle with it.
      if (moves === true) this.abort({ code, message });
    }
    this.isStarting = false;
    for (const watch of this.#watches.values()) {
      // What an earlier process heard says nothing of now.
      if (restarted) watch.ticket?.cancel();
      if (restarted || !watch.ticket) watch.ticket = this.send({ ...watch.use, kind: "ros", verb: "listen" });
      this.isStarting ||= watch.ticket.status === "pending" && watch.ticket.value === undefined;
      if (watch.ticket.value === watch.news) continue;
      watch.news = watch.ticket.value as News | undefined;
      watch.heardAt = time - (watch.news?.age ?? 0);
    }
  }

  send(command: RosCommand): Ticket {
    if (command.verb === "listen") return this.rig.send(command, false, Infinity);
    if (command.verb === "publish") return this.rig.send(command, command.once);
    if (command.verb === "call") return this.rig.send(command, command.once, command.seconds + SPARE_SECONDS);
    // Every goal is on disk before it is sent, or a resume could not know what to cancel.
    const ticket = this.rig.send(command, true, Infinity);
    const goal: OpenGoal = { ticket, moves: command.moves };
    this.#goals = [...this.#goals.filter((each) => each.ticket.status === "pending"), goal];
    return Object.create(ticket, { interrupted: { get: () => goal.isFromEarlierProcess } }) as Ticket;
  }

  /** After a restart, the operator has said of each that it is to be sent again. */
  cancelGoals(isRestart = false): void {
    for (const goal of this.#goals.splice(0)) {
      goal.isFromEarlierProcess = isRestart;
      goal.ticket.cancel();
    }
  }

  lastHeard(use: RosUse): Required<News> | undefined {
    const { ticket, news, heardAt = 0 } = this.#watches.get(keyOf(use)) ?? {};
    if (ticket?.status === "refused")
      throw new NodeFailure(ticket.code ?? "ros-refused", `Could not read ${use.name}: ${ticket.reason}.`);
    return news?.data === undefined ? undefined : { data: news.data, age: this.#time - heardAt };
  }
}
