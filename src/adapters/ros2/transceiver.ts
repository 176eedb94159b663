import { atLeast, longerThan } from "../../basics/time.ts";
import { wrapAngle, type Point3, type Pose } from "../../basics/vectors.ts";
import type { Reception } from "../../vehicle/inputs.ts";
import type { Neighbour, Network, RadioMessage, Transmission } from "../../vehicle/radio.ts";
import type { Row } from "../../vehicle/ros-interface.ts";
import type { Concern } from "../link.ts";
import { Dropped } from "./wire/fields.ts";
import type { Kit } from "./kit.ts";
import { Topic, type TopicHost } from "./topic.ts";
import { qosOf, type Publisher, type RosMessage } from "./wire/index.ts";
import {
  Acquaintance,
  BEACON,
  Packets,
  RADIO_QOS,
  tokenOf,
  type Beacon,
  type Packet,
} from "./wire/packets.ts";

/** Between beacons, and between updates of the links. */
const BEAT_SECONDS = 0.2;
/** A unit that has not been heard for this long is no longer linked. */
export const LINK_SECONDS = 1;

/** One unit's radio, on ROS topics. A unit is linked while its beacons are heard. */
export class Transceiver {
  readonly #packets: Packets;
  readonly #acquaintance: Acquaintance;
  readonly #publisher: Publisher;
  readonly #shared: Topic<Packet>;
  readonly #routed: Topic<Packet>;
  readonly #heard = new Map<string, Neighbour>();
  readonly #firstDrops: string[] = [];
  #isRouted = false;
  #updatedAt = -Infinity;
  #announced: { readonly time: number; readonly pose: Readonly<Pose> } | undefined;

  /** Throws SortieError if a row is not of Strings. */
  constructor(
    private readonly kit: Kit,
    private readonly network: Network,
    [input, output]: readonly [Row, Row],
  ) {
    const { node, clock, settings } = kit;
    for (const row of [input, output]) kit.byType(row, { "std_msgs/String": true });
    this.#packets = new Packets(network);
    this.#acquaintance = new Acquaintance(network.self, settings.runId ?? "");
    this.#publisher = node.advertise(output, qosOf(output, RADIO_QOS));
    // Not through the kit: another member's voice is no sign of this one's robot.
    const host: TopicHost = {
      clock,
      onHeard: (): void => undefined,
      onFirstDrop: (topic, drop): void => void this.#firstDrops.push(kit.noteDrop(topic, drop)),
    };
    const listen = (name: string): Topic<Packet> => {
      const [row, qos] = [{ ...input, name }, qosOf(input, RADIO_QOS)];
      const topic = new Topic<Packet>(
        row,
        qos,
        node.subscribe(row, qos),
        (message) => this.#open(message),
        host,
      );
      kit.topics.push(topic);
      return topic;
    };
    this.#shared = listen(input.name);
    this.#routed = listen(`${input.name}/${tokenOf(network.self)}`);
  }

  /** What it has had to drop. Before the mission begins, nobody hears a notice of that. */
  get concerns(): Concern[] {
    return this.#firstDrops.map((message) => ({ severity: "warning", code: "ros-bad-messages", message }));
  }

  receive(): Reception {
    const { time } = this.kit;
    // For good, or the loss of a router would let messages through walls.
    this.#isRouted ||= this.#routed.subscription.matched > 0;
    if (this.#isRouted) this.#shared.subscription.take();
    const messages: RadioMessage[] = [];
    for (const { from, topic, payload } of (this.#isRouted ? this.#routed : this.#shared).takeAll())
      if (topic === BEACON) this.#heard.set(from, neighbourOf(from, time, payload as Beacon));
      else messages.push({ from, topic, payload });
    const reception = messages.length > 0 ? { messages } : {};
    if (!atLeast(time - this.#updatedAt, BEAT_SECONDS)) return reception;
    this.#updatedAt = time;
    const neighbours = [...this.#heard.values()].filter(
      (each) => !longerThan(time - each.time, LINK_SECONDS),
    );
    return { ...reception, neighbours };
  }

  send(transmission: Transmission): void {
    const data = this.#packets.seal({
      ...transmission,
      from: this.network.self,
      runs: this.#acquaintance.runs,
    });
    if (typeof data === "string") this.#publisher.publish({ data });
    else this.#shared.drop(new Dropped(data.reason, data.detail));
  }

  /** Call on every tick. Without a velocity, it is worked out from the poses. */
  announce(pose: Readonly<Pose>, velocity?: Readonly<Point3>): void {
    const { time } = this.kit;
    const { time: then, pose: before } = this.#announced ?? { time: -Infinity, pose };
    if (!atLeast(time - then, BEAT_SECONDS)) return;
    this.#announced = { time, pose };
    const rate = (axis: keyof Point3): number =>
      velocity?.[axis] ?? (pose[axis] - before[axis]) / (time - then);
    const yawRate = wrapAngle(pose.yaw - before.yaw) / (time - then);
    const payload: Beacon = [pose.x, pose.y, pose.z, pose.yaw, rate("x"), rate("y"), rate("z"), yawRate];
    const { self, names } = this.network;
    this.send({ to: names.filter((name): boolean => name !== self), topic: BEACON, payload });
  }

  #open({ data }: RosMessage): Packet | undefined {
    const { self } = this.network;
    const opened = this.#packets.open(data, ({ from, to }) => from !== self && to.includes(self));
    if (!opened) return undefined;
    const refusal = "reason" in opened ? opened : this.#acquaintance.admit(opened);
    if (refusal) throw new Dropped(refusal.reason, refusal.detail);
    return opened as Packet;
  }
}

function neighbourOf(name: string, time: number, [x, y, z, yaw, vx, vy, vz, yawRate]: Beacon): Neighbour {
  return { name, time, pose: { x, y, z, yaw }, velocity: { x: vx, y: vy, z: vz }, yawRate };
}
