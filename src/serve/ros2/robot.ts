import { inNamespace } from "../../adapters/ros2/wire/address.ts";
import { QOS, qosOf } from "../../adapters/ros2/wire/index.ts";
import type { Endpoint, Publisher, Qos, RosNode, Subscription } from "../../adapters/ros2/wire/index.ts";
import { CLOCK, toStamp } from "../../adapters/ros2/wire/stamps.ts";
import { SortieError } from "../../basics/diagnostics.ts";
import { TICKS_PER_SECOND } from "../../basics/time.ts";
import { FaultSchedule } from "../../simulator/fault-schedule.ts";
import { harmOf } from "../../vehicle/faults/index.ts";
import { mediumOf } from "../../vehicle/media.ts";
import type { RosInterface, Row } from "../../vehicle/ros-interface.ts";
import { Craft, type CraftOptions } from "../craft.ts";
import { Journal, type SimSummary } from "../journal.ts";
import type { Bench, Demand, Organ } from "./organ.ts";
import { ORGANS } from "./organs/index.ts";
import { onGrid } from "./water/grid.ts";

/** A stamp of 0 means "the latest", so the clock starts past it. */
const CLOCK_START = 1000;

type Wanted = (Endpoint & Partial<Row>) | undefined;

/** The simulated vehicle behind a ROS 2 interface. It has no timer: each `step` is a tick. */
export class Robot {
  readonly journal: Journal;
  readonly craft: Craft;
  /** In this step. */
  isLinked = true;
  readonly #faults: FaultSchedule;
  readonly #organs: readonly Organ[];
  readonly #subscriptions: Subscription[] = [];
  readonly #clock: Publisher;

  /** Throws SortieError if the interface does not suit the vehicle, or a type that it needs is not installed. */
  constructor(
    options: CraftOptions,
    readonly node: RosNode,
    private readonly table: RosInterface,
  ) {
    const { profile } = options.orders;
    if ((table.medium ?? mediumOf(profile)) !== mediumOf(profile))
      throw new SortieError(
        "wrong-vehicle",
        `The ${table.name} interface is for ${table.medium ?? ""} vehicles, and ${profile.name} is not one.`,
        "Choose the interface of this robot.",
      );
    // A cut link is here and not in the simulator, as the robot's own loops go on behind it.
    const faults = options.faults.filter((fault) => !harmOf(fault).linkCut);
    const craft = (this.craft = new Craft({ ...options, faults }));
    const journal = (this.journal = new Journal(craft));
    this.#faults = new FaultSchedule(options.faults, (kind): void => journal.log("fault", kind));
    this.#clock = node.advertise(CLOCK, QOS.sensor);
    const bench: Bench = {
      ...options,
      ...{ node, table: onGrid(inNamespace(table, node), options), craft, harm: this.#faults.harm },
      state: { isAborted: false, controllers: new Set() },
      log: (type, detail): void => journal.log(type, detail),
      get ticks(): number {
        return Math.round(craft.time * TICKS_PER_SECOND);
      },
      header: (frame, time = craft.time) => ({ stamp: toStamp(CLOCK_START + time), frame_id: frame }),
      publisher: (row, qos = QOS.sensor) =>
        this.#ifKnown(row, qos, (at, chosen) => node.advertise(at, chosen)),
      subscription: (row, qos = QOS.command) =>
        this.#ifKnown(row, qos, (at, chosen) => this.#subscribe(at, chosen)),
    };
    this.#organs = ORGANS.flatMap((make) => make(bench) ?? []);
  }

  get summary(): SimSummary {
    const { armed, piloted } = this.craft.truth;
    return this.journal.summarise({
      autopilot: `ROS 2 ${this.table.name}`,
      armed,
      mode: piloted ? "manual" : "guided",
    });
  }

  /** For a robot that is alone in its world. */
  step(): void {
    this.move();
    this.tell();
    this.tellTime();
  }

  move(): void {
    const { craft } = this;
    this.#faults.update(craft.time);
    this.node.poll(craft.time);
    this.isLinked = !this.#faults.harm.linkCut && !craft.isDead;
    if (!this.isLinked) for (const subscription of this.#subscriptions) subscription.take();
    const demand: Demand = { motion: undefined, hasGps: false };
    for (const organ of this.#organs) organ.obey?.(demand);
    craft.step(demand.motion, demand.hasGps);
  }

  tell(): void {
    this.journal.noteViolations();
    if (this.isLinked) for (const organ of this.#organs) organ.tell?.();
  }

  /** Call last, so that whoever ticks by it has this step's readings. */
  tellTime(): void {
    this.#clock.publish({ clock: toStamp(CLOCK_START + this.craft.time) });
  }

  #subscribe(endpoint: Endpoint, qos: Qos): Subscription {
    const subscription = this.node.subscribe(endpoint, qos);
    this.#subscriptions.push(subscription);
    return subscription;
  }

  #ifKnown<Made>(row: Wanted, usual: Qos, make: (endpoint: Endpoint, qos: Qos) => Made): Made | undefined {
    if (!row || (row.optional && !this.node.knows(row.type, "msg"))) return undefined;
    return make(row, qosOf(row, usual));
  }
}
