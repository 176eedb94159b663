import { listOf } from "../../../basics/words.ts";
import { KIND_OF, type RosUse } from "../../../vehicle/ros-requests.ts";
import type { Kit } from "../kit.ts";
import { QOS } from "../wire/index.ts";
import type { ActionClient, Publisher, Qos, RosMessage, ServiceClient, Subscription } from "../wire/index.ts";
import type { Stamp } from "../wire/stamps.ts";
import type { Endpoints, Heard } from "./errands.ts";

interface Listener {
  readonly subscription: Subscription;
  heard?: Heard;
}

/** A best-effort subscriber hears every publisher, and a reliable publisher reaches every subscriber. */
export function qosOfUse({ verb, latched }: RosUse): Qos {
  return latched ? QOS.latched : verb === "listen" ? QOS.sensor : QOS.command;
}

function keyOf({ name, type, latched = false }: RosUse): string {
  return `${name} ${type} ${latched}`;
}

/** The topics, services and actions that a tree names. Each is made when it is first asked for. */
export class OwnEndpoints implements Endpoints {
  readonly #publishers = new Map<string, Publisher>();
  readonly #listeners = new Map<string, Listener>();

  constructor(private readonly kit: Pick<Kit, "node" | "clock" | "time">) {}

  /** Call on every tick, so that each message's age is known. */
  hear(): void {
    for (const listener of this.#listeners.values()) {
      const message = listener.subscription.take().at(-1);
      if (message) listener.heard = { message, time: this.kit.time };
    }
  }

  publisher(use: RosUse): Publisher {
    const publisher = this.#publishers.get(keyOf(use)) ?? this.kit.node.advertise(use, qosOfUse(use));
    this.#publishers.set(keyOf(use), publisher);
    return publisher;
  }

  listener(use: RosUse): Readonly<Listener> {
    const listener = this.#listeners.get(keyOf(use)) ?? {
      subscription: this.kit.node.subscribe(use, qosOfUse(use)),
    };
    this.#listeners.set(keyOf(use), listener);
    return listener;
  }

  publish(use: RosUse, message: RosMessage): void {
    this.publisher(use).publish(message);
  }

  newest(use: RosUse): Heard | undefined {
    return this.listener(use).heard;
  }

  service(use: RosUse): ServiceClient {
    return this.kit.node.serviceClient(use);
  }

  action(use: Pick<RosUse, "name" | "type">): ActionClient {
    return this.kit.node.actionClient(use);
  }

  prepare({ verb, type }: RosUse, message: RosMessage): RosMessage {
    const { node, clock } = this.kit;
    const faults = node.faultsIn(message, type, KIND_OF[verb]);
    if (faults.length > 0) throw new Error(`it does not fit ${type}: ${listOf(faults, "and")}`);
    const timed = stamped(message, clock.stamp) as RosMessage;
    // A field of some other type may be called header too.
    return node.faultsIn(timed, type, KIND_OF[verb]).length === 0 ? timed : message;
  }
}

/** Each header that the tree wrote without a stamp gets the robot's time. */
function stamped(value: unknown, stamp: Stamp, field?: string): unknown {
  if (Array.isArray(value)) return value.map((item) => stamped(item, stamp));
  if (typeof value !== "object" || value === null) return value;
  if (field === "header") return { stamp, ...value };
  return Object.fromEntries(Object.entries(value).map(([name, each]) => [name, stamped(each, stamp, name)]));
}
