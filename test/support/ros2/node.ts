import type { RosMessage } from "../../../src/adapters/ros2/wire/node.ts";
import type { RclInterface, RclNode, RclQos } from "../../../src/adapters/ros2/wire/rclnodejs.ts";
import { carry } from "./messages.ts";
import type { Entity, Network, Process } from "./network.ts";

type Hear = (message: RosMessage) => void;
export type Serve = (request: RosMessage, reply: Hear) => void;

/** What the nodes of one graph share. */
export interface Host {
  readonly network: Network;
  readonly recordings: Map<string, RosMessage[]>;
  readonly cancels: Map<string, number>;
  readonly refusingCancels: Set<string>;
  require(type: string): RclInterface;
}

export class FakeNode implements RclNode {
  readonly process: Process;
  readonly #network: Network;

  constructor(
    readonly host: Host,
    name: string,
    namespace: string,
  ) {
    const fullName = `${namespace.replace(/\/$/, "")}/${name}`;
    // Nothing is heard until it spins.
    this.process = {
      name,
      namespace,
      fullName: checked(fullName),
      state: "frozen",
      silentSince: Infinity,
      held: [],
    };
    this.#network = host.network;
    this.#network.processes.push(this.process);
  }

  spin() {
    this.process.state = "running";
    for (const work of this.process.held.splice(0)) this.#network.later(work);
  }

  /** rclnodejs has freed what a node had once it is shut down. */
  mustBeOpen() {
    if (this.process.state !== "shut-down") return;
    const error = new Error(`${this.process.fullName} was used after its shutdown.`);
    this.#network.crashes.push(error);
    throw error;
  }

  add<Body>(role: Entity["role"], name: string, type: string, body: Body, qos?: RclQos) {
    return this.#network.add({
      process: this.process,
      role,
      name: this.resolveTopicName(name),
      type,
      qos,
      body,
    });
  }

  matches<Body>(entity: Entity, role: Entity["role"]) {
    this.mustBeOpen();
    return this.#network.matches<Body>(entity, role);
  }

  getFullyQualifiedName() {
    return this.process.fullName;
  }

  resolveTopicName(name: string) {
    this.mustBeOpen();
    if (name.startsWith("~/")) return checked(this.process.fullName + name.slice(1));
    return checked(name.startsWith("/") ? name : `${this.process.namespace.replace(/\/$/, "")}/${name}`);
  }

  createPublisher(type: string, topic: string, { qos }: { qos: RclQos }) {
    const definition = this.host.require(type);
    const kept: RosMessage[] = [];
    const sendKept = (to: Entity<Hear>) => {
      if (to.qos?.durability !== 1) return;
      for (const message of kept) this.#network.send(this.process, to.process, () => to.body(message));
    };
    const entity = this.add("publisher", topic, type, sendKept, qos);
    const subscribers = () => this.matches<Hear>(entity, "subscriber");
    entity.onDiscovery = () => this.#network.matches<Hear>(entity, "subscriber").forEach(sendKept);
    return {
      get subscriptionCount() {
        return subscribers().length;
      },
      publish: (given: RosMessage) => {
        const hearers = subscribers();
        const message = carry(given, definition);
        if (qos.durability === 1 && kept.push(message) > qos.depth) kept.shift();
        if (this.process.state === "running") this.host.recordings.get(entity.name)?.push(message);
        for (const to of hearers) this.#network.send(this.process, to.process, () => to.body(message));
      },
      waitForAllAcked: () => true,
    };
  }

  createSubscription(type: string, topic: string, { qos }: { qos: RclQos }, callback: Hear) {
    this.host.require(type);
    const entity = this.add("subscriber", topic, type, callback, qos);
    const publishers = () => this.matches(entity, "publisher");
    entity.onDiscovery = () => {
      for (const from of this.#network.matches<(to: Entity<Hear>) => void>(entity, "publisher"))
        from.body(entity);
    };
    return {
      get publisherCount() {
        return publishers().length;
      },
    };
  }

  createClient(type: string, name: string) {
    const { Request, Response } = this.host.require(type);
    const entity = this.add("client", name, type, undefined);
    return {
      isServiceServerAvailable: () => this.matches(entity, "service").length > 0,
      sendRequestAsync: (given: RosMessage, { signal }: { signal?: AbortSignal }) =>
        new Promise<RosMessage>((resolve, reject) => {
          signal?.addEventListener("abort", () => reject(new Error("The request was aborted.")));
          const request = carry(given, Request);
          for (const { process, body: serve } of this.matches<Serve>(entity, "service")) {
            const reply = (response: RosMessage) => {
              const arrived = carry(response, Response);
              this.#network.send(process, this.process, () => resolve(arrived));
            };
            this.#network.send(this.process, process, () => serve(request, reply));
          }
        }),
    };
  }

  createService(
    type: string,
    name: string,
    callback: (request: RosMessage, response: { send: Hear }) => void,
  ) {
    this.host.require(type);
    return this.add<Serve>("service", name, type, (request, send) => callback(request, { send }));
  }

  destroyService(service: object) {
    const { name } = service as Entity;
    this.#network.entities.set(
      name,
      this.#network.entities.get(name)!.filter((one) => one !== service),
    );
  }

  getPublishersInfoByTopic(topic: string) {
    return this.#infos(topic, "publisher");
  }

  getSubscriptionsInfoByTopic(topic: string) {
    return this.#infos(topic, "subscriber");
  }

  getNodeNamesAndNamespaces() {
    this.mustBeOpen();
    return this.#network.processes.filter((process) => this.#network.isListed(process));
  }

  getServiceNamesAndTypesByNode(name: string, namespace: string) {
    return [...this.#network.entities.keys()]
      .flatMap((service) => this.#network.seen(service, "service", this.process))
      .filter(({ process }) => process.name === name && process.namespace === namespace)
      .map((service) => ({ name: service.name, types: [service.type] }));
  }

  #infos(topic: string, role: Entity["role"]) {
    return this.#network
      .seen(this.resolveTopicName(topic), role, this.process)
      .map(({ process, type, id, qos }) => ({
        node_name: process.name,
        node_namespace: process.namespace,
        topic_type: type,
        endpoint_gid: [id],
        qos_profile: qos!,
      }));
  }
}

function checked(fullName: string): string {
  if (!/^(\/[A-Za-z_]\w*)+$/.test(fullName) || fullName.length > 247)
    throw new Error(`${fullName} is not a valid name`);
  return fullName;
}
