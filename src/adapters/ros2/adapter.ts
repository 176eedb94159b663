import { atLeast, longerThan } from "../../basics/time.ts";
import { listOf } from "../../basics/words.ts";
import { capabilitiesOf, type Capability } from "../../vehicle/capabilities.ts";
import type { AutopilotReport, Inputs } from "../../vehicle/inputs.ts";
import { mediumOf, swims } from "../../vehicle/media.ts";
import type { Outputs, Request } from "../../vehicle/outputs.ts";
import type { RosInterface } from "../../vehicle/ros-interface.ts";
import type { Orphan } from "../../vehicle/ros-requests.ts";
import { STALE_SECONDS } from "../../vehicle/telemetry.ts";
import type { Concern, Examination, LinkSettings, LinkStatus, VehicleLink } from "../link.ts";
import type { RunView } from "../run-view.ts";
import { Silence } from "../silence.ts";
import { Kit } from "./kit.ts";
import type { Draft, Part } from "./part.ts";
import { PARTS } from "./parts/index.ts";
import { inNamespace } from "./wire/address.ts";
import { RobotClock } from "./robot-clock.ts";
import type { RosAddress } from "./wire/address.ts";
import { QOS, type Publisher, type RosNode } from "./wire/index.ts";
import { KEEPING_UP } from "./wire/stamps.ts";

/** By the wall's clock, which is the one that discovery keeps. `least` lets what is optional be found too. */
const DISCOVERY_SECONDS = { least: 1, usual: 10 };

/** These lie in the vehicle's build, and need nothing of a link. */
const INNATE: readonly Capability[] = [
  "hover",
  "depth-control",
  "flight",
  "drive",
  "reverse",
  "turn-on-spot",
];

export interface Wiring {
  readonly node: RosNode;
  readonly address: RosAddress;
  readonly table: RosInterface;
  /** Unix milliseconds. */
  readonly date: () => number;
}

/** A robot's topics, services and actions, as Inputs and Outputs. It has no timer, and sends only during a tick. */
export class RosAdapter implements Omit<VehicleLink, "close"> {
  onClock: (() => void) | undefined;
  readonly #kit: Kit;
  readonly #parts: readonly Part[];
  readonly #keepingUp: Publisher | undefined;
  #firstSeen: number | undefined;
  #isExamined = false;
  #isLocated = false;
  #reported: { readonly report: AutopilotReport; readonly time: number } | undefined;
  readonly #silence = new Silence();

  /** Throws SortieError if the interface has a row that cannot be used. */
  constructor(
    settings: LinkSettings,
    private readonly wiring: Wiring,
  ) {
    const { node, address, table, date } = wiring;
    const clock = new RobotClock(node, address.useSimTime ?? (settings.isHurried || undefined), date);
    clock.onAdvance = (): void => this.onClock?.();
    const kit = (this.#kit = new Kit(node, inNamespace(table, node), settings, clock));
    this.#parts = PARTS.flatMap((make) => make(kit) ?? []);
    if (settings.isHurried) this.#keepingUp = node.advertise(KEEPING_UP, QOS.sensor);
  }

  get clock(): number | undefined {
    return this.#kit.clock.steady;
  }

  get status(): LinkStatus {
    const { report, topics, node } = this.#kit;
    const dropped = topics.flatMap(({ row, drops }) =>
      [...drops].map(([reason, count]) => ({ topic: node.fullName(row.name), reason, count })),
    );
    return { mode: report?.mode, loss: 0, dropped };
  }

  get absence(): VehicleLink["absence"] {
    const { checklist } = this.#kit;
    if (checklist.isAnythingThere) return null;
    const uninstalled = checklist.concerns.find(({ code }): boolean => code === "ros-unknown-type");
    return {
      detail: `none of ${listOf(checklist.required, "or")} is in the ROS graph`,
      remedy: uninstalled
        ? `${uninstalled.message} ${uninstalled.remedy ?? ""}`
        : "Check the namespace and ROS_DOMAIN_ID, and that the robot's nodes are running.",
    };
  }

  get examination(): Examination | undefined {
    const { checklist, table, settings, supplies } = this.#kit;
    if (!(this.#isExamined ||= this.#hasDiscovered())) return undefined;
    const found = this.#parts.map((part) => part.examine?.() ?? {});
    const lacks = capabilitiesOf(settings.profile)
      .filter((each): boolean => !INNATE.includes(each) && !supplies.has(each))
      .map((each) => [each, `the ${table.name} interface does not give that`] as const);
    const misfit = this.#misfit();
    return {
      vehicle: `ROS 2 ${table.name} on ${this.wiring.address.namespace}`,
      place: found.find(({ place }): boolean => place !== undefined)?.place,
      lacks: Object.fromEntries([...lacks, ...found.flatMap((each) => Object.entries(each.lacks ?? {}))]),
      hasRadio: found.some(({ hasRadio }): boolean => hasRadio === true),
      isLocated: this.#isLocated,
      speaksRos: true,
      concerns: misfit
        ? [misfit]
        : [...this.#aboutClock(), ...checklist.concerns, ...found.flatMap(({ concerns }) => concerns ?? [])],
    };
  }

  passInSilence(ticks: () => void): void {
    this.#silence.pass(ticks);
  }

  sense(time: number): Inputs {
    const kit = this.#kit;
    kit.time = time;
    const inputs: Draft = { time };
    if (this.#silence.isOn) return inputs;
    kit.node.poll(time);
    kit.isCutOff = false;
    for (const part of this.#parts) part.sense?.(inputs);
    this.#isLocated ||= inputs.pose !== undefined;
    inputs.autopilot = this.#heartbeat();
    if (inputs.autopilot && swims(kit.settings.profile) && !kit.table.inputs.slam)
      inputs.locatesItself = true;
    if (kit.replies.length > 0) inputs.replies = kit.replies.splice(0);
    if (kit.notices.length > 0) inputs.notices = kit.notices.splice(0);
    return inputs;
  }

  act(decided: Outputs): void {
    const outputs = this.#silence.letThrough(decided);
    if (!outputs) return;
    const { requests = [], cancelled = [] } = outputs;
    // Cancels go first, so that a goal is called off before the one that takes its place is sent.
    for (const id of cancelled) for (const part of this.#parts) part.cancel?.(id);
    for (const request of requests) if (!cancelled.includes(request.id)) this.#offer(request);
    for (const part of this.#parts) part.act?.(outputs);
    this.#keepingUp?.publish({ data: outputs.motion !== undefined });
  }

  show(view: RunView): void {
    if (!this.#silence.isOn) for (const part of this.#parts) part.show?.(view);
  }

  anchor(heightOffset?: number): number {
    // What came before its clock or its transform was discovered is no fault, and is not to mask one in the run.
    for (const { drops } of this.#kit.topics) drops.clear();
    return this.#parts.reduce((sum, part): number => sum + (part.anchor?.(heightOffset) ?? 0), 0);
  }

  cancelOrphans(ids: readonly number[], ofLeaves: readonly Orphan[] = []): void {
    for (const part of this.#parts) part.cancelOrphans?.(ids, ofLeaves);
  }

  /** One of the last ticks. True while there is more to do. */
  leave(): boolean {
    return this.#parts.filter((part): boolean => part.leave?.() === true).length > 0;
  }

  #offer(request: Request): void {
    if (this.#parts.some((part): boolean => part.take?.(request) === true)) return;
    this.#kit.reply(request.id, `the ${this.#kit.table.name} interface has no row for that`);
  }

  /** Once a second and on a change, for as long as the robot is heard. */
  #heartbeat(): AutopilotReport | undefined {
    const { report, time, heardAt, isCutOff } = this.#kit;
    if (!report || isCutOff || longerThan(time - heardAt, STALE_SECONDS)) return undefined;
    if (report === this.#reported?.report && !atLeast(time - this.#reported.time, 1)) return undefined;
    this.#reported = { report, time };
    return report;
  }

  #hasDiscovered(): boolean {
    const { checklist, settings } = this.#kit;
    const now = this.wiring.date() / 1000;
    if (this.#firstSeen === undefined && checklist.isAnythingThere) this.#firstSeen = now;
    const waited = now - (this.#firstSeen ?? Infinity);
    const isReady = (): boolean =>
      (checklist.isSettled && !this.#parts.some(({ isAwaiting }) => isAwaiting)) ||
      this.#misfit() !== undefined;
    return (
      waited >= (settings.wait ?? DISCOVERY_SECONDS.usual) || (waited >= DISCOVERY_SECONDS.least && isReady())
    );
  }

  #misfit(): Concern | undefined {
    const { table, settings } = this.#kit;
    const medium = mediumOf(settings.profile);
    if ((table.medium ?? medium) === medium) return undefined;
    return {
      severity: "error",
      code: "wrong-vehicle",
      message: `The ${table.name} interface is for ${table.medium ?? ""} vehicles, and ${settings.profile.name} is not one.`,
      remedy: "Choose the interface of this robot, or the mission for it.",
    };
  }

  #aboutClock(): Concern[] {
    if (!this.#kit.clock.isAwaited) return [];
    return [
      {
        severity: "error",
        code: "ros-missing",
        message: "Sortie is to follow simulated time, and nothing has come on /clock.",
        remedy: "Start the simulator, or leave out use_sim_time and --clock vehicle.",
      },
    ];
  }
}
