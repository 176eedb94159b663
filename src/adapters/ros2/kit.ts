import { SortieError } from "../../basics/diagnostics.ts";
import { listOf } from "../../basics/words.ts";
import type { Capability } from "../../vehicle/capabilities.ts";
import type { Goal } from "../../vehicle/goals.ts";
import type { AutopilotReport, Reply } from "../../vehicle/inputs.ts";
import type { RosInterface, Row } from "../../vehicle/ros-interface.ts";
import type { LinkSettings } from "../link.ts";
import { Checklist } from "./checklist.ts";
import type { Dropped } from "./wire/fields.ts";
import { Placement } from "./placement.ts";
import type { RobotClock } from "./robot-clock.ts";
import { Topic, type Decoder } from "./topic.ts";
import { QOS, qosOf } from "./wire/index.ts";
import type { ActionClient, Publisher, Qos, RosNode, ServiceClient, TypeKind } from "./wire/index.ts";

/** What the parts of a link share. Every endpoint that is made through it is examined before arming. */
export class Kit {
  /** The link's, of this tick. */
  time = 0;
  /** When a good reading last came. The robot's heartbeat stops when they do. */
  heardAt = -Infinity;
  /** Set anew on each tick by a part that knows the robot to be lost, though some of its nodes still speak. */
  isCutOff = false;
  /** Kept by the part that arms the robot. Give it a new object for a change. */
  report: AutopilotReport | undefined;
  /** What the robot is steering to by itself, or is giving up. Setpoints must leave the axes of this goal alone. */
  goal: Goal | undefined;
  /** Kept by the part that gives setpoints: a controller that the goal needs has not been switched off yet. */
  holdsGoalAxes = false;
  /** Kept by the same part: the robot has a goal action, but none of the controllers that setpoints need. */
  lacksControllers = false;
  readonly placement: Placement;
  readonly checklist: Checklist;
  readonly topics: Topic<unknown>[] = [];
  readonly replies: Reply[] = [];
  readonly notices: string[] = [];
  /** The parts add what their rows give. A leaf that needs anything else is refused before arming. */
  readonly supplies = new Set<Capability>();

  constructor(
    readonly node: RosNode,
    readonly table: RosInterface,
    readonly settings: LinkSettings,
    readonly clock: RobotClock,
  ) {
    this.placement = new Placement(table.frames);
    this.checklist = new Checklist(node, clock);
  }

  /** The robot is armed and follows Sortie. */
  get isDriving(): boolean {
    return this.report?.armed === true && this.report.mode === "guided";
  }

  /** A stamp of the robot's, on the link's clock. */
  timeOf(stamp: number | undefined): number {
    return stamp === undefined ? this.time : this.time - Math.max(0, this.clock.now - stamp);
  }

  reply(id: number, refusal?: string): void {
    this.replies.push({ id, accepted: refusal === undefined, reason: refusal });
  }

  /** What a part has for the row's type, or else for `*`. Throws SortieError if it has nothing. */
  byType<Choice>(row: Row, choices: Readonly<Record<string, Choice>>): Choice {
    const choice = Object.hasOwn(choices, row.type) ? choices[row.type] : choices["*"];
    if (choice !== undefined) return choice;
    throw new SortieError(
      "bad-interface",
      `${row.writtenAt}: ${row.role} cannot have the type ${row.type}.`,
      `Choose ${listOf(Object.keys(choices), "or")}.`,
    );
  }

  /** Undefined, like the others below, if there is no such row or its type is not installed. `seldom`: it may be silent. */
  listen<Value>(
    row: Row | undefined,
    decode: Decoder<Value>,
    { qos: usual = QOS.sensor, seldom = false }: { qos?: Qos; seldom?: boolean } = {},
  ): Topic<Value> | undefined {
    if (!row || !this.#isInstalled(row, "msg")) return undefined;
    const qos = qosOf(row, usual);
    const topic = new Topic(row, qos, this.node.subscribe(row, qos), decode, {
      clock: this.clock,
      onHeard: (): void => void (this.heardAt = this.time),
      onFirstDrop: (dropping, drop): void => void this.noteDrop(dropping, drop),
    });
    this.topics.push(topic);
    this.checklist.addTopic(topic, seldom);
    return topic;
  }

  noteDrop({ row }: Topic<unknown>, { detail }: Dropped): string {
    const notice = `Dropping from ${this.node.fullName(row.name)}: its messages ${detail}.`;
    this.notices.push(notice);
    return notice;
  }

  speak(row: Row | undefined, usual: Qos = QOS.command): Publisher | undefined {
    if (!row || !this.#isInstalled(row, "msg")) return undefined;
    const qos = qosOf(row, usual);
    const publisher = this.node.advertise(row, qos);
    this.checklist.addPublisher(row, qos, publisher);
    return publisher;
  }

  service(row: Row | undefined): ServiceClient | undefined {
    if (!row || !this.#isInstalled(row, "srv")) return undefined;
    const client = this.node.serviceClient(row);
    this.checklist.addServer(row, "srv", [client]);
    return client;
  }

  /** One for each of the row's names. */
  actions(row: Row | undefined): ActionClient[] {
    if (!row || !this.#isInstalled(row, "action")) return [];
    const clients = row.names.map((name) => this.node.actionClient({ name, type: row.type }));
    this.checklist.addServer(row, "action", clients);
    return clients;
  }

  #isInstalled(row: Row, kind: TypeKind): boolean {
    const isInstalled = this.node.knows(row.type, kind);
    if (!isInstalled) this.checklist.addUninstalled(row);
    return isInstalled;
  }
}
