import { round } from "../../basics/units.ts";
import type { Point3 } from "../../basics/vectors.ts";
import { wordsOf } from "../../dry-run/event-words.ts";
import type { Violation } from "../../dry-run/report.ts";
import type { LoggedEvent, State } from "../../log/log.ts";
import type { Ending, Reason } from "../../tree/results.ts";
import { Allowance } from "./allowance.ts";
import { Clues } from "./clues.ts";
import { Journal } from "./journal.ts";
import { Ledger } from "./ledger.ts";
import { NodeStates } from "./node-states.ts";
import { Sampler, type Belief } from "./sampler.ts";
import { Stance } from "./stance.ts";
import type { Cast, Happening, Spot, Trace, XYZ } from "./story.ts";

export function briefPlace({ x, y, z }: Point3): XYZ {
  return [round(x, 2), round(y, 2), round(z, 2)];
}

/** Writes one member's trace and events, from a running executive or from a log's entries. */
export class Diary {
  /** Of the tick that it is being told of. */
  time = 0;
  readonly clues: Clues;
  readonly sampler: Sampler;
  readonly states: NodeStates;
  readonly journal: Journal;
  readonly machines: Ledger<string>;
  /** The actions under way, in the order in which they started. */
  readonly #deeds = new Set<number>();
  /** The action that was running when the tick began. A failsafe has halted it by the time that it is told of. */
  #deedBefore: number | undefined;
  #deed: number | undefined;
  #place: Readonly<Point3> | undefined;
  readonly #stance = new Stance();
  #mode = "";
  #localization = "";

  constructor(
    readonly member: number,
    readonly cast: Cast,
    readonly trace: Trace,
    events: Happening[],
    readonly portion: number,
  ) {
    this.clues = new Clues(member, cast.nodes);
    this.sampler = new Sampler(trace.samples, new Allowance("samples", portion));
    this.states = new NodeStates(cast.nodes, trace.changes, portion);
    this.journal = new Journal(events, portion);
    this.machines = new Ledger<string>(
      new Allowance("machines", portion),
      "",
      // As long as the row that it stands for.
      (): string => JSON.stringify(this.#standing),
      (time): void => void trace.machines.push({ time, ...this.#standing }),
    );
  }

  /** The time, to the millisecond. It is asked for on every tick, and `round` is slow. */
  get stamp(): number {
    return Math.round(this.time * 1000) / 1000;
  }

  get spot(): Spot {
    return this.#spotAt(this.#deed ?? this.#deedBefore);
  }

  get #standing(): Omit<Trace["machines"][number], "time"> {
    const { words } = this.#stance;
    return { mode: this.#mode, localization: this.#localization, ...(words && { stance: words }) };
  }

  start(node: number, isDeed: boolean): void {
    this.states.start(node);
    if (isDeed && this.cast.nodes[node]?.kind !== "attribute") this.#deeds.add((this.#deed = node));
  }

  /** `reason` is given only at the node where a failure arose. */
  end(node: number, ending: Ending, reason: Reason | undefined, isWorthTelling: boolean): void {
    this.states.end(node, ending);
    if (this.#deeds.delete(node)) this.#deed = [...this.#deeds].at(-1);
    if (reason) this.clues.noteFailure(this.time, node, reason);
    if (reason && isWorthTelling)
      this.tell(
        "failure",
        "warning",
        `${this.cast.nodes[node]?.name} failed: ${reason.message}`,
        this.#spotAt(node),
      );
    if (node === this.cast.roots[0]?.node) this.clues.treeEnd = this.spot;
  }

  /** One of Sortie's own actions, which is in no tree that is shown. */
  startOwn(name: string): void {
    this.#stance.startOwn(name);
    this.machines.touch(0);
    if (name !== "Resume") this.tell("step", "info", this.#stance.words, this.#spotAt(undefined));
  }

  event(event: LoggedEvent, time: number): void {
    const { words: before } = this.#stance;
    this.#stance.hear(event);
    if (this.#stance.words !== before) this.machines.touch(0);
    const words = wordsOf(event);
    if (!words) return;
    const spot = {
      ...(event.type === "failsafe" ? this.#spotAt(this.#deedBefore ?? this.#deed) : this.spot),
      time: round(time, 3),
    };
    const takesOver =
      event.type === "failsafe" && !event.overruled && !["continue", "hold"].includes(event.response);
    if (takesOver) this.clues.failsafe = spot;
    if (event.type === "fault") this.clues.fault = spot;
    const isLost = event.type === "localization" && event.to !== "RUN_LOCALIZED";
    this.tell(
      event.type,
      takesOver ? "error" : words.isAlarm || isLost ? "warning" : "info",
      words.text,
      spot,
    );
  }

  violation({ code, time, message }: Violation): void {
    if (this.clues.violations.has(code)) return;
    const spot = { ...this.spot, time: round(time, 3) };
    this.clues.violations.set(code, { spot, message });
    this.tell("violation", "error", `violation ${code}: ${message}`, spot);
  }

  tell(type: string, level: Happening["level"], text: string, spot: Spot): void {
    this.journal.add({ ...spot, type, level, text, ...(this.#place && { at: briefPlace(this.#place) }) });
  }

  /** `belief` is undefined once the executive has ended. */
  sample(
    belief: (Belief & Pick<State, "mode" | "localization">) | undefined,
    truth?: Readonly<Point3>,
  ): void {
    if (belief && (belief.mode !== this.#mode || belief.localization !== this.#localization)) {
      if (!truth && belief.localization !== this.#localization) this.sampler.forgetPlace();
      [this.#mode, this.#localization] = [belief.mode, belief.localization];
      this.#stance.noteMode(belief.mode);
      this.machines.touch(0);
    }
    this.#place = truth ?? belief?.position ?? this.#place;
    this.sampler.add(this.time, belief ?? {}, truth);
  }

  /** Call after each tick. */
  settle(isLast = false): void {
    const { stamp: time } = this;
    this.#deedBefore = this.#deed;
    this.states.ledger.settle(time, isLast);
    this.machines.settle(time, isLast);
    if (isLast) this.sampler.close();
  }

  #spotAt(node: number | undefined): Spot {
    return { time: this.stamp, member: this.member, ...(node !== undefined && { node }) };
  }
}

/** A test that answers no has not gone wrong, and a reactive node asks it on every tick. */
export function saysNo(reason: Reason | undefined): boolean {
  return reason?.code === "condition-false" || reason?.code === "flipped";
}
