import { SortieError } from "../../../basics/diagnostics.ts";
import { quote } from "../../../basics/words.ts";
import { faultInRosName } from "../../../vehicle/ros-names.ts";
import { attempt } from "./attempt.ts";
import { Caller } from "./calls.ts";
import { faultsInMessage } from "./faults.ts";
import { PolledActionClient } from "./goals.ts";
import { peersOf, typesServed } from "./graph.ts";
import type * as Wire from "./node.ts";
import type { RclContext, Rclnodejs, RclNode, RclPart } from "./rclnodejs.ts";
import { serveCalls, serveGoals } from "./servers.ts";
import { Shapes, shortType } from "./shapes.ts";
import type { Spin } from "./spin.ts";
import { advertise, type FlushedPublisher, subscribe } from "./topics.ts";

const CLOSING_SECONDS = 2;
const CLOSING_POLL_MILLISECONDS = 5;
const FIRST_PARTS = { msg: undefined, srv: "Request", action: "Goal" } as const;
const NO_INBOX: Wire.Inbox<never> = { take: () => [], withdraw: () => undefined };

export class PolledNode implements Wire.RosNode {
  readonly #spin: Spin;
  readonly #context: RclContext;
  readonly #fullNames = new Map<string, string>();
  /** The full name of each of its own endpoints. */
  readonly #topics = { publishers: [] as string[], subscribers: [] as string[] };
  readonly #publishers: FlushedPublisher[] = [];
  readonly #callers = new Map<string, Caller>();
  readonly #senders = new Map<string, PolledActionClient>();
  readonly #servedGoals = new Set<Wire.IncomingGoal>();
  #closing: Promise<void> | undefined;

  constructor(ros: Rclnodejs, context: RclContext, node: RclNode) {
    this.#spin = { ros, node, shapes: new Shapes(ros), time: undefined, isOpen: true };
    this.#context = context;
  }

  fullName(name: string): string {
    const known = this.#fullNames.get(name);
    if (known !== undefined) return known;
    refuseBadName(name);
    const fullName = this.#spin.isOpen ? attempt(() => this.#spin.node.resolveTopicName(name)) : name;
    if (fullName === undefined) {
      throw new SortieError(
        "bad-ros-name",
        `${quote(name)} is too long for ROS 2, with the namespace before it.`,
      );
    }
    this.#fullNames.set(name, fullName);
    return fullName;
  }

  knows(type: string, kind: Wire.TypeKind): boolean {
    return this.#spin.shapes.find(type, kind) !== undefined;
  }

  faultsIn(message: unknown, type: string, kind: Wire.TypeKind, part?: RclPart): string[] {
    if (!this.knows(type, kind)) return [`the type ${type} is not installed`];
    return faultsInMessage(message, this.#spin.shapes.of(type, kind, part ?? FIRST_PARTS[kind]));
  }

  peers(topic: string, side: "publishers" | "subscribers"): Wire.TopicPeer[] {
    const name = this.fullName(topic);
    const ownCount = this.#topics[side].filter((own) => own === name).length;
    return this.#spin.isOpen ? peersOf(this.#spin.node, name, side, ownCount) : [];
  }

  typesServed(name: string, kind: "srv" | "action"): string[] {
    return this.#spin.isOpen ? typesServed(this.#spin.node, this.fullName(name), kind) : [];
  }

  subscribe(endpoint: Wire.Endpoint, qos: Wire.Qos): Wire.Subscription {
    if (!this.#spin.isOpen) return { matched: 0, take: () => [], onMessage: undefined };
    const subscription = subscribe(this.#spin, this.#resolved(endpoint), qos);
    this.#topics.subscribers.push(this.fullName(endpoint.name));
    return subscription;
  }

  advertise(endpoint: Wire.Endpoint, qos: Wire.Qos): Wire.Publisher {
    if (!this.#spin.isOpen) return { matched: 0, publish: () => undefined };
    const publisher = advertise(this.#spin, this.#resolved(endpoint), qos);
    this.#publishers.push(publisher);
    this.#topics.publishers.push(this.fullName(endpoint.name));
    return publisher;
  }

  serviceClient(endpoint: Wire.Endpoint): Wire.ServiceClient {
    return this.#client(this.#callers, Caller, endpoint);
  }

  actionClient(endpoint: Wire.Endpoint): Wire.ActionClient {
    return this.#client(this.#senders, PolledActionClient, endpoint);
  }

  serveCalls(endpoint: Wire.Endpoint): Wire.Inbox<Wire.IncomingCall> {
    return this.#spin.isOpen ? serveCalls(this.#spin, this.#resolved(endpoint)) : NO_INBOX;
  }

  serveGoals(
    endpoint: Wire.Endpoint,
    accepts: (goal: Wire.RosMessage) => boolean,
  ): Wire.Inbox<Wire.IncomingGoal> {
    if (!this.#spin.isOpen) return NO_INBOX;
    const acceptsUntilClosing = (goal: Wire.RosMessage): boolean => !this.#closing && accepts(goal);
    return serveGoals(this.#spin, this.#resolved(endpoint), acceptsUntilClosing, this.#servedGoals);
  }

  poll(time: number): void {
    if (!this.#closing) this.#advance(time);
  }

  get isSettled(): boolean {
    return [...this.#callers.values(), ...this.#senders.values()].every((client) => client.isSettled);
  }

  close(): Promise<void> {
    return (this.#closing ??= this.#shutDown());
  }

  async #shutDown(): Promise<void> {
    // Their results leave only after the promises that carry them have settled.
    let mustWait = this.#servedGoals.size > 0;
    for (const goal of this.#servedGoals) goal.end("aborted", {});
    const [time, start] = [this.#spin.time ?? 0, performance.now()];
    for (let waited = 0; waited < CLOSING_SECONDS; waited = (performance.now() - start) / 1000) {
      // A goal outlives its client.
      for (const sender of this.#senders.values()) sender.cancelAll();
      this.#advance(time + waited);
      if (this.isSettled && !mustWait) break;
      mustWait = false;
      await new Promise((resolve) => setTimeout(resolve, CLOSING_POLL_MILLISECONDS));
    }
    for (const publisher of this.#publishers) publisher.flush();
    this.#spin.isOpen = false;
    this.#advance(time);
    this.#spin.ros.shutdown(this.#context);
  }

  #advance(time: number): void {
    this.#spin.time = time;
    for (const caller of this.#callers.values()) caller.poll();
    for (const sender of this.#senders.values()) sender.poll();
  }

  #resolved({ name, type }: Wire.Endpoint): Wire.Endpoint {
    return { name: this.fullName(name), type };
  }

  /** One for each name and type, since a new one has to discover its server again. */
  #client<Client>(
    clients: Map<string, Client>,
    Kind: new (spin: Spin, endpoint: Wire.Endpoint) => Client,
    endpoint: Wire.Endpoint,
  ): Client {
    const key = `${this.fullName(endpoint.name)} ${shortType(endpoint.type)}`;
    const client = clients.get(key) ?? new Kind(this.#spin, this.#resolved(endpoint));
    clients.set(key, client);
    return client;
  }
}

function refuseBadName(name: string): void {
  const fault = faultInRosName(name);
  if (fault) throw new SortieError("bad-ros-name", `${quote(name)} is not a ROS 2 name, since ${fault}.`);
}
