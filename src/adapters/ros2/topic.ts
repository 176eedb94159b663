import { formatQuantity, round } from "../../basics/units.ts";
import { STALE_SECONDS } from "../../vehicle/telemetry.ts";
import type { Row } from "../../vehicle/ros-interface.ts";
import type { DropReason } from "../link.ts";
import { Dropped, frameAt, stampOf } from "./wire/fields.ts";
import type { RobotClock } from "./robot-clock.ts";
import type { Qos, RosMessage, Subscription } from "./wire/index.ts";

/** A stamp may lie this far ahead. One that is further is from another clock. */
const AHEAD_SECONDS = 5;

/** Throws Dropped, or gives undefined for a message that has nothing for Sortie. `stamp` is on the robot's clock. */
export type Decoder<Value> = (message: RosMessage, stamp: number | undefined) => Value | undefined;

export interface TopicHost {
  readonly clock: RobotClock;
  onHeard(): void;
  onFirstDrop(topic: Topic<unknown>, drop: Dropped): void;
}

/** A row that Sortie listens to. What is stale, not finite or in the wrong frame is dropped and counted. */
export class Topic<Value> {
  readonly drops = new Map<DropReason, number>();
  /** How many messages were good. */
  heard = 0;
  /** Why the newest message was dropped, if it was. */
  lastDrop: Dropped | undefined;
  /** A latched message will not come again, so one that came before its transform is tried until it can be used. */
  #held: RosMessage | undefined;

  constructor(
    readonly row: Row,
    readonly qos: Qos,
    readonly subscription: Subscription,
    private readonly decode: Decoder<Value>,
    private readonly host: TopicHost,
  ) {}

  /** The newest good message since the last call. */
  take(): Value | undefined {
    const messages = this.subscription.take().reverse();
    if (messages.length === 0 && this.#held) messages.push(this.#held);
    for (const message of messages) {
      const value = this.#read(message);
      if (value !== undefined) return value;
    }
    return undefined;
  }

  /** Every good one, oldest first. */
  takeAll(): Value[] {
    return this.subscription.take().flatMap((message): Value[] => {
      const value = this.#read(message);
      return value === undefined ? [] : [value];
    });
  }

  drop(dropped: Dropped): void {
    const before = this.drops.get(dropped.reason) ?? 0;
    this.drops.set(dropped.reason, before + 1);
    this.lastDrop = dropped;
    if (before === 0) this.host.onFirstDrop(this, dropped);
  }

  #read(message: RosMessage): Value | undefined {
    const isRetry = message === this.#held;
    this.#held = undefined;
    try {
      const stamp = stampOf(message);
      this.#vet(message, stamp);
      const value = this.decode(message, stamp);
      this.heard += 1;
      this.lastDrop = undefined;
      if (this.qos.durability === "volatile") this.host.onHeard();
      return value;
    } catch (thrown) {
      if (!(thrown instanceof Dropped)) throw thrown;
      if (thrown.reason === "wrong-frame" && this.qos.durability !== "volatile") this.#held = message;
      if (isRetry) return undefined;
      this.drop(thrown);
      return undefined;
    }
  }

  #vet(message: RosMessage, stamp: number | undefined): void {
    const { frame, staleAfter = this.qos.durability === "volatile" ? STALE_SECONDS : Infinity } = this.row;
    if (frame !== undefined && frameAt(message) !== frame.replace(/^\//, ""))
      throw new Dropped("wrong-frame", `are in the frame "${frameAt(message)}", not "${frame}"`);
    if (stamp === undefined || staleAfter === Infinity) return;
    const age = this.host.clock.now - stamp;
    const span = (): string => formatQuantity(round(Math.abs(age), 1), "duration");
    if (age > staleAfter) throw new Dropped("stale", `are stamped ${span()} ago`);
    if (-age > AHEAD_SECONDS) throw new Dropped("stale", `are stamped ${span()} in the future`);
  }
}
