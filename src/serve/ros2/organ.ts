import type { Endpoint, Publisher, Qos, RosNode, Subscription } from "../../adapters/ros2/wire/index.ts";
import type { Stamp } from "../../adapters/ros2/wire/stamps.ts";
import type { Harm } from "../../vehicle/faults/harm.ts";
import type { MotionSetpoint } from "../../vehicle/outputs.ts";
import type { RosInterface, Row } from "../../vehicle/ros-interface.ts";
import type { Craft, CraftOptions } from "../craft.ts";
import type { Log } from "../events.ts";

/** What the organs of a served robot share. */
export interface Bench extends CraftOptions {
  readonly node: RosNode;
  readonly table: RosInterface;
  readonly craft: Craft;
  readonly harm: Readonly<Harm>;
  readonly log: Log;
  /** Counted from 0. */
  readonly ticks: number;
  /** What one organ must know of another. */
  readonly state: { isAborted: boolean; readonly controllers: Set<string> };
  /** `time` is the craft's, and is now if it is left out. */
  header(frame: string, time?: number): { stamp: Stamp; frame_id: string };
  /** Undefined if there is no such row, or it is optional and its type is not installed. */
  publisher(row: (Endpoint & Partial<Row>) | undefined, qos?: Qos): Publisher | undefined;
  subscription(row: (Endpoint & Partial<Row>) | undefined, qos?: Qos): Subscription | undefined;
}

/** What the craft is to do in the coming step. */
export interface Demand {
  motion: MotionSetpoint | undefined;
  /** A sub knows where it is even under water. */
  hasGps: boolean;
}

/** Some rows of an interface, from the robot's end. */
export interface Organ {
  /** Before the step. While the link is cut, its subscriptions give nothing. */
  obey?(demand: Demand): void;
  /** After it. Not called while the link is cut. */
  tell?(): void;
}

/** Undefined if the interface has none of its rows. */
export type OrganMaker = (bench: Bench) => Organ | undefined;
