import { atLeast } from "../basics/time.ts";
import { round } from "../basics/units.ts";
import { horizontalDistance, type Point2 } from "../basics/vectors.ts";
import { isWritten } from "../dry-run/written.ts";
import { parseFault, spellFault } from "../mission/parse-fault.ts";
import type { Participant } from "../dry-run/participant.ts";
import type { Probe } from "../dry-run/probe.ts";
import { rehearse } from "../dry-run/rehearse.ts";
import type { Report } from "../dry-run/report.ts";
import type { LogObserver } from "../log/log.ts";
import type { Mission } from "../mission/mission.ts";
import type { LinkedNode } from "../tree/link/program.ts";
import { thinned, type Track } from "./track.ts";
import type { Ambush, Moments } from "./trial.ts";

/** Of a tree that never rests, only so many moments are kept. */
const MOST_MOMENTS = 2000;

/** Called at least once in a second of mission time, with the faults that are being tried. */
export type Pulse = (faults: readonly string[]) => void;

export interface Meddling {
  readonly ambush?: Ambush | undefined;
  readonly isTracked?: boolean | undefined;
  /** Every member is made to give this response at this time, or once its link is back. */
  readonly rescue?: { readonly response: string; readonly time: number } | undefined;
}

/** One dry-run, and what a campaign wants to know of it. */
export class Attempt implements Probe {
  readonly faults: string[];
  readonly report: Omit<Report, "diagnostics">;
  readonly nodes: readonly Set<number>[];
  readonly failsafes: readonly Set<string>[];
  /** When each failsafe tripped, in order. */
  readonly alarms: number[] = [];
  readonly #changes = { nodes: new Set<number>(), modes: new Set<number>() };
  readonly #extremes = new Map<string, { readonly reach: number; readonly time: number }>();
  #ambush: Ambush | undefined;
  readonly #rescue: Meddling["rescue"];
  #unrescued: readonly Participant[] | undefined;
  /** For each member, its true place at each second. */
  readonly #places: Point2[][] | undefined;
  #crew: readonly Participant[] = [];
  #time = 0;

  constructor(
    private readonly mission: Mission,
    seed: number,
    faults: readonly string[],
    private readonly pulse: Pulse,
    { ambush, rescue, isTracked }: Meddling = {},
  ) {
    this.faults = [...faults];
    this.nodes = mission.members.map(() => new Set());
    this.failsafes = mission.members.map(() => new Set());
    [this.#ambush, this.#rescue] = [ambush, rescue];
    this.#places = isTracked ? mission.members.map(() => []) : undefined;
    pulse(faults);
    this.report = rehearse(mission, seed, faults.map(parseFault), { probe: this });
    this.#notePlaces();
  }

  /** Whether a vehicle was lost in this violation. A collision is fatal to a drone, and not to a rover. */
  isLoss({ code, vehicle }: { readonly code: string; readonly vehicle?: string | undefined }): boolean {
    return this.#crew.some(({ name, judge }): boolean => name === vehicle && judge.loss?.code === code);
  }

  /** Undefined unless it is tracked. */
  trackOf(member: number): Track | undefined {
    const places = this.#places?.[member];
    return places && thinned(places);
  }

  get moments(): Moments {
    const { nodes, modes } = this.#changes;
    return {
      nodes: [...nodes],
      modes: [...modes],
      extremes: [...this.#extremes.values()].map(({ time }) => time),
    };
  }

  observer(member: number): LogObserver {
    const program = this.mission.members[member]?.orders.program;
    const reach = (node: LinkedNode): void => {
      if (program && isWritten(node, program)) this.nodes[member]?.add(node.id);
    };
    const note = (times: Set<number>): void => {
      if (times.size < MOST_MOMENTS) times.add(this.#time);
    };
    return {
      onStart: (node): void => {
        reach(node);
        if (node.definition?.kind === "action") note(this.#changes.nodes);
      },
      // A condition never starts: it only answers.
      onAnswer: (node): void => {
        if (node.definition?.kind === "condition") reach(node);
      },
      onEnd: (node): void => {
        if (node.definition?.kind === "action") note(this.#changes.nodes);
      },
      onEvent: (event): void => {
        if (event.type === "mode" || event.type === "localization") note(this.#changes.modes);
        if (event.type !== "failsafe") return;
        this.failsafes[member]?.add(event.name);
        this.alarms.push(this.#time);
      },
    };
  }

  beforeTick(time: number, crew: readonly Participant[]): void {
    this.#time = time;
    this.#crew = crew;
    if (Number.isInteger(time)) {
      this.pulse(this.faults);
      for (const member of crew) this.#measure(member);
      this.#notePlaces();
    }
    if (this.#ambush && this.alarms.length > 0) this.#strike(this.#ambush, crew);
    if (!this.#rescue || !atLeast(time, this.#rescue.time)) return;
    const { response } = this.#rescue;
    this.#unrescued = (this.#unrescued ?? crew).filter((member): boolean => !member.intervene(response));
  }

  #notePlaces(): void {
    const places = this.#places;
    if (places) this.#crew.forEach(({ truth: { x, y } }, member) => places[member]?.push({ x, y }));
  }

  #measure({ name, truth, member }: Participant): void {
    const { home } = member.orders;
    const reaches = { far: horizontalDistance(truth, home), high: Math.abs(truth.z - home.z) };
    for (const [way, reach] of Object.entries(reaches))
      if (reach > (this.#extremes.get(`${way} ${name}`)?.reach ?? 0))
        this.#extremes.set(`${way} ${name}`, { reach, time: this.#time });
  }

  /** It is given a time that is still to come, so that the same fault given at the start has the same effect. */
  #strike({ kind, delay, duration }: Ambush, crew: readonly Participant[]): void {
    this.#ambush = undefined;
    const fault = { ...parseFault(`${kind}@0`), time: round(this.#time + Math.max(delay, 0.1), 1), duration };
    for (const member of crew)
      if ((fault.member ?? member.name) === member.name) member.simulator.inject(fault);
    this.faults.push(spellFault(fault));
    this.pulse(this.faults);
  }
}
