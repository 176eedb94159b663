import type { Problem } from "../../basics/diagnostics.ts";
import { listOf } from "../../basics/words.ts";
import type { Row } from "../../vehicle/ros-interface.ts";
import type { Concern } from "../link.ts";
import type { RobotClock } from "./robot-clock.ts";
import type { Topic } from "./topic.ts";
import type { Publisher, Qos, RosNode, TopicPeer } from "./wire/index.ts";

interface Item {
  readonly row: Row;
  readonly fault: () => Problem | undefined;
}

type Listened = Pick<Topic<unknown>, "row" | "qos" | "subscription" | "heard" | "lastDrop">;
type Offer = Pick<Qos, "reliability" | "durability">;

const ABSENT = "ros-missing";
const UNINSTALLED = "ros-unknown-type";

/** Says of each endpoint whether it is missing, silent, or of a type or QoS that cannot be heard. */
export class Checklist {
  readonly #items: Item[] = [];

  constructor(
    private readonly node: RosNode,
    private readonly clock: RobotClock,
  ) {}

  /** Something of the interface is in the graph. */
  get isAnythingThere(): boolean {
    return this.#items.some(
      ({ fault }): boolean => fault()?.code !== ABSENT && fault()?.code !== UNINSTALLED,
    );
  }

  /** Waiting longer would not mend anything that matters. */
  get isSettled(): boolean {
    return this.concerns.every(({ code }): boolean => code === UNINSTALLED);
  }

  /** The full names that the robot must have. */
  get required(): string[] {
    return this.#items.flatMap(({ row }) => (row.optional ? [] : this.node.fullName(row.name)));
  }

  /** An optional row is worth a warning only if the robot has it, and it does not work. */
  get concerns(): Concern[] {
    return this.#items.flatMap(({ row, fault }): Concern[] => {
      const problem = fault();
      if (!problem || (row.optional && this.#isNotOffered(row, problem))) return [];
      return [{ severity: row.optional ? "warning" : "error", ...problem }];
    });
  }

  addUninstalled(row: Row): void {
    const problem = {
      code: UNINSTALLED,
      message: `${this.#describe(row)} has the type ${row.type}, which is not installed here.`,
      remedy: "Source the workspace that has it, then run: npx generate-ros-messages",
    };
    this.#items.push({ row, fault: () => problem });
  }

  addTopic(topic: Listened, isSeldom: boolean): void {
    const { row, qos, subscription } = topic;
    const fault = (): Problem | undefined => {
      if (topic.lastDrop && topic.heard === 0) return this.#dropping(topic);
      if (topic.heard > 0) return undefined;
      if (subscription.matched === 0) return this.#unmatched(row, qos, "publishers");
      if (isSeldom) return undefined;
      return {
        code: "ros-silent",
        message: `${this.#describe(row)} has a publisher, but nothing has come.`,
        remedy: "Check that its node is running and active. --wait gives it longer.",
      };
    };
    this.#items.push({ row, fault });
  }

  addPublisher(row: Row, qos: Qos, publisher: Publisher): void {
    const fault = (): Problem | undefined =>
      publisher.matched > 0 ? undefined : this.#unmatched(row, qos, "subscribers");
    this.#items.push({ row, fault });
  }

  /** A topic to publish on, whose type is to be that of its subscriber. */
  addUndecided(row: Row, types: readonly string[], isDecided: () => boolean): void {
    const fault = (): Problem | undefined => {
      if (isDecided()) return undefined;
      const [other] = this.node.peers(row.name, "subscribers").filter(({ type }) => !types.includes(type));
      if (other) return this.#wrongType({ ...row, type: listOf(types, "or") }, other.type);
      return this.#absent(row, "has no subscriber");
    };
    this.#items.push({ row, fault });
  }

  addServer(row: Row, kind: "srv" | "action", clients: readonly { readonly isAvailable: boolean }[]): void {
    const fault = (): Problem | undefined => {
      if (clients.some(({ isAvailable }): boolean => isAvailable)) return undefined;
      const [other] = row.names.flatMap((name) => this.node.typesServed(name, kind));
      if (other !== undefined && other !== row.type) return this.#wrongType(row, other);
      return this.#absent(row, `has no ${kind === "srv" ? "service" : "action"} server`);
    };
    this.#items.push({ row, fault });
  }

  #isNotOffered(row: Row, { code }: Problem): boolean {
    return code === ABSENT || (code === UNINSTALLED && this.node.peers(row.name, "publishers").length === 0);
  }

  #describe({ names, role }: Row): string {
    const fullNames = names.map((name): string => this.node.fullName(name));
    return `${listOf(fullNames, "or")} (${role})`;
  }

  #absent(row: Row, lack: string): Problem {
    return {
      code: ABSENT,
      message: `${this.#describe(row)} ${lack}.`,
      remedy: "Start its node, or correct the link's namespace or the name in the interface.",
    };
  }

  #wrongType(row: Row, found: string): Problem {
    return {
      code: "ros-wrong-type",
      message: `${this.#describe(row)} has the type ${found}, and Sortie expects ${row.type}.`,
      remedy: `Change the type at ${row.writtenAt}, or the name.`,
    };
  }

  #unmatched(row: Row, own: Qos, side: "publishers" | "subscribers"): Problem {
    const peers = this.node.peers(row.name, side);
    const clashOf = (peer: TopicPeer): string | undefined =>
      side === "publishers" ? clash(peer, own) : clash(own, peer);
    const [alike, other] = [peers.find(({ type }): boolean => type === row.type), peers[0]];
    if (!alike && other) return this.#wrongType(row, other.type);
    const why = alike && clashOf(alike);
    if (!alike || why === undefined) return this.#absent(row, `has no ${side.slice(0, -1)}`);
    return {
      code: "ros-wrong-qos",
      message: `${this.#describe(row)} cannot pass between Sortie and ${alike.node}: ${why}.`,
      remedy: `Give that row reliability: ${alike.reliability} and durability: ${alike.durability}, or change that node's QoS.`,
    };
  }

  #dropping({ row, lastDrop }: Listened): Problem {
    const clockAdvice = this.clock.isSimulated
      ? "Sortie follows /clock. If the robot's nodes do not, add &use_sim_time=false to the link."
      : "Synchronise this computer's clock with the robot's. Under a simulator, publish /clock.";
    const remedies: Partial<Record<string, string>> = {
      stale: clockAdvice,
      "wrong-frame":
        "Publish that transform, or correct frames in the interface. If TF is under the namespace, give it inputs: { tf: tf, tfStatic: tf_static }.",
    };
    return {
      code: "ros-bad-messages",
      message: `${this.#describe(row)} cannot be used: its messages ${lastDrop?.detail ?? ""}.`,
      remedy: remedies[lastDrop?.reason ?? ""] ?? `Correct its publisher, or the row at ${row.writtenAt}.`,
    };
  }
}

function clash(publisher: Offer, subscriber: Offer): string | undefined {
  if (publisher.reliability === "best-effort" && subscriber.reliability === "reliable")
    return "the publisher is best effort, and the subscriber reliable";
  if (publisher.durability === "volatile" && subscriber.durability === "transient-local")
    return "the publisher is volatile, and the subscriber transient local";
  return undefined;
}
