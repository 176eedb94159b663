import type { RosMessage } from "../../../src/adapters/ros2/wire/node.ts";
import type { Rclnodejs } from "../../../src/adapters/ros2/wire/rclnodejs.ts";
import { FakeActionClient, FakeActionServer } from "./actions.ts";
import { notFound, requireType } from "./messages.ts";
import { Network, type Process } from "./network.ts";
import { FakeNode, type Host } from "./node.ts";

/** The ROS 2 network of one test. Nodes, topics and actions go by their full names, such as `/rover/sortie`. */
export class FakeGraph {
  #host!: Host;
  #time = 0;
  #uninstalled: string[] = [];

  constructor() {
    this.reset();
  }

  /** Ends every node, and throws what a callback threw. It is done after each test. */
  reset(): void {
    const crashes = this.#host?.network.crashes ?? [];
    for (const process of this.#host?.network.processes ?? []) process.state = "killed";
    const network = new Network();
    network.clock = () => this.#time;
    this.#time = 0;
    this.#uninstalled = [];
    const require = (type: string) => {
      if (this.#uninstalled.includes(type.split("/")[0])) throw notFound(type);
      return requireType(type);
    };
    this.#host = { network, recordings: new Map(), cancels: new Map(), refusingCancels: new Set(), require };
    if (crashes.length > 0)
      throw new Error(`rclnodejs would have aborted: ${String(crashes[0])}`, { cause: crashes[0] });
  }

  /** The graph's own time in seconds, which matters only to `delayDiscovery`, `kill` and `freeze`. */
  get time(): number {
    return this.#host.network.clock();
  }

  /** Delivers all that is under way, and all that follows from it. */
  async settle(): Promise<void> {
    const { network } = this.#host;
    network.discover();
    for (let quiet = 0, seen = -1; quiet < 12; seen = network.deliveries, await undefined) {
      quiet = seen === network.deliveries ? quiet + 1 : 0;
    }
  }

  async advance(seconds: number): Promise<void> {
    this.#time += seconds;
    await this.settle();
  }

  /** Takes the time from elsewhere: by default the wall, for when real timers drive the nodes. */
  followClock(clock = () => performance.now() / 1000): void {
    this.#host.network.clock = clock;
  }

  /** For endpoints that are made from now on. */
  delayDiscovery(seconds: number): void {
    this.#host.network.discoverySeconds = seconds;
  }

  uninstall(...packages: string[]): void {
    this.#uninstalled.push(...packages);
  }

  /** The nodes that are running. */
  get nodes(): string[] {
    return this.#host.network.processes
      .filter(({ state }) => state === "running")
      .map(({ fullName }) => fullName);
  }

  /** As SIGKILL: its endpoints look alive for 10 s more. To restart it, open a node of the same name. */
  kill(node: string): void {
    Object.assign(this.#find(node), { state: "killed", silentSince: this.time });
  }

  /** As SIGSTOP: what it is sent, and what it sends, waits for `thaw`. After 10 s it leaves the graph. */
  freeze(node: string): void {
    Object.assign(this.#find(node), { state: "frozen", silentSince: this.time });
  }

  thaw(node: string): void {
    const process = this.#find(node);
    process.state = "running";
    for (const work of process.held.splice(0)) this.#host.network.later(work);
  }

  /** A list that grows by all that is published on the topic from now on. It adds no subscriber. */
  record(topic: string): RosMessage[] {
    const messages = this.#host.recordings.get(topic) ?? [];
    this.#host.recordings.set(topic, messages);
    return messages;
  }

  /** How many cancel requests have reached the action's servers. */
  cancelsHeard(action: string): number {
    return this.#host.cancels.get(action) ?? 0;
  }

  refuseCancels(action: string): void {
    this.#host.refusingCancels.add(action);
  }

  /** What `loadRclnodejs` gives. */
  get rclnodejs(): Rclnodejs {
    const host = this.#host;
    class Context {
      readonly nodes: FakeNode[] = [];
    }
    class Node extends FakeNode {
      constructor(name: string, namespace: string, context: Context) {
        super(host, name, namespace);
        context.nodes.push(this);
      }
    }
    class QoS {
      constructor(
        readonly history: number,
        readonly depth: number,
        readonly reliability: number,
        readonly durability: number,
      ) {}
    }
    return {
      Context,
      Node,
      QoS,
      ActionClient: FakeActionClient,
      ActionServer: FakeActionServer,
      require: host.require,
      init: () => Promise.resolve(),
      removeSignalHandlers: () => undefined,
      shutdown: ({ nodes }: Context) => {
        for (const { process } of nodes) if (process.state !== "killed") process.state = "shut-down";
      },
    } as unknown as Rclnodejs;
  }

  #find(node: string): Process {
    const { processes } = this.#host.network;
    const found = processes.findLast(
      ({ fullName, state }) => fullName === node && /running|frozen/.test(state),
    );
    if (!found) throw new Error(`There is no node ${node}, only ${this.nodes.join(", ")}.`);
    return found;
  }
}
