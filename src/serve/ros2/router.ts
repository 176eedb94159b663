import { randomUUID } from "node:crypto";
import { qosOf, type Publisher, type Subscription } from "../../adapters/ros2/wire/index.ts";
import { Acquaintance, BEACON, Packets, RADIO_QOS, tokenOf } from "../../adapters/ros2/wire/packets.ts";
import type { Beacon, Packet, Refusal, Runs } from "../../adapters/ros2/wire/packets.ts";
import type { Airwaves } from "../../dry-run/airwaves.ts";
import { GROUND_STATION, type Network, type Transmission } from "../../vehicle/radio.ts";
import type { RosInterface } from "../../vehicle/ros-interface.ts";
import type { Robot } from "./robot.ts";

interface Port {
  readonly name: string;
  readonly robot: Robot;
  readonly publisher: Publisher;
}

/** Takes the members' packets through the simulated radio, and hands each what reaches it on a topic of its own. */
export class Router {
  readonly #packets: Packets;
  readonly #station = new Acquaintance(GROUND_STATION, randomUUID());
  readonly #ports: Port[] = [];
  /** By their full names, as the members may share one. */
  readonly #subscriptions = new Map<string, Subscription>();
  /** As each member last gave them. */
  readonly #runs = new Map<string, Runs>();
  readonly #refused = new Set<string>();
  readonly #givesBeacons: boolean;

  constructor(
    network: Network,
    cast: readonly { readonly robot: Robot }[],
    { inputs, outputs }: RosInterface,
    private readonly airwaves: Airwaves,
    private readonly onRefusal: (detail: string) => void,
  ) {
    this.#packets = new Packets(network);
    this.#givesBeacons = !inputs.neighbours;
    if (!inputs.radio || !outputs.radio) return;
    for (const [index, { robot }] of cast.entries()) {
      const [name, { node }] = [network.names[index] ?? "", robot];
      const own = { name: `${inputs.radio.name}/${tokenOf(name)}`, type: inputs.radio.type };
      this.#ports.push({ name, robot, publisher: node.advertise(own, qosOf(inputs.radio, RADIO_QOS)) });
      const heard = node.fullName(outputs.radio.name);
      if (!this.#subscriptions.has(heard))
        this.#subscriptions.set(heard, node.subscribe(outputs.radio, qosOf(outputs.radio, RADIO_QOS)));
    }
  }

  /** Call before the robots move. */
  collect(): void {
    const packets = [...this.#subscriptions.values()]
      .flatMap((each) => each.take())
      .flatMap(({ data }): Packet[] => {
        // The simulator knows better than any beacon who is linked.
        const opened = this.#packets.open(data, ({ topic }) => topic !== BEACON);
        if (opened && "reason" in opened) this.#refuse(opened);
        return opened && "from" in opened ? [opened] : [];
      });
    this.#ports.forEach(({ name, robot }, index): void => {
      const own = packets.filter(({ from }): boolean => from === name && robot.isLinked);
      this.airwaves.hear(index, { abort: false, transmissions: own.map((packet) => this.#launch(packet)) });
    });
  }

  /** Call once the robots have their readings. */
  deliver(): void {
    for (const { name, robot, publisher } of this.#ports) {
      if (!robot.isLinked) continue;
      const send = (packet: Omit<Packet, "to">): void => {
        const data = this.#packets.seal({ ...packet, to: [name] });
        if (typeof data === "string") publisher.publish({ data });
        else this.#refuse(data);
      };
      const { neighbours = [], messages = [] } = robot.craft.readings;
      for (const { name: from, pose, velocity, yawRate } of this.#givesBeacons ? neighbours : []) {
        const payload: Beacon = [
          pose.x,
          pose.y,
          pose.z,
          pose.yaw,
          velocity.x,
          velocity.y,
          velocity.z,
          yawRate,
        ];
        send({ from, topic: BEACON, payload, runs: {} });
      }
      for (const message of messages)
        send({ ...message, runs: this.#runs.get(message.from) ?? this.#station.runs });
    }
  }

  #launch(packet: Packet): Transmission {
    const { from, to, topic, payload, runs } = packet;
    this.#runs.set(from, runs);
    const refusal = to.includes(GROUND_STATION) ? this.#station.admit(packet) : undefined;
    if (refusal) this.#refuse(refusal);
    return { to: refusal ? to.filter((name): boolean => name !== GROUND_STATION) : to, topic, payload };
  }

  #refuse({ reason, detail }: Refusal): void {
    if (!this.#refused.has(reason)) this.onRefusal(`of radio packets that ${detail}`);
    this.#refused.add(reason);
  }
}
