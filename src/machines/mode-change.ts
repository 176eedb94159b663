import { atLeast } from "../basics/time.ts";
import type { AutopilotReport } from "../vehicle/inputs.ts";
import type { Ticket } from "../vehicle/tickets.ts";
import { PROCEDURES, type ManagerPlant, type Mode, type Procedure, type Step } from "./mode-steps.ts";

/** A ticket, as the one who answers it holds it. */
export interface ModeTicket extends Ticket {
  status: Ticket["status"];
  reason?: string;
}

/** The record of one request: what it has asked of the vehicle, and what was answered. */
export class ModeChange {
  readonly procedure: Procedure;
  /** The latest call of each step. */
  readonly #calls = new Map<Step, Ticket>();
  /** The call before that. */
  readonly #answered = new Map<Step, Ticket | undefined>();
  /** Steps with a call that was not refused outright. Even one that went unanswered may have been obeyed. */
  readonly #mayHaveActed = new Set<Step>();
  #latest: { readonly step: Step; readonly call: Ticket } | undefined;
  /** The steps that this round has not come to yet. */
  #ahead: readonly Step[] = [];
  /** Read once, at the start of a round. */
  #report: AutopilotReport | undefined;

  constructor(
    readonly plant: ManagerPlant,
    readonly target: Mode,
    readonly ticket: ModeTicket,
    readonly deadline: number,
  ) {
    this.procedure = PROCEDURES[target];
  }

  get call(): Ticket | undefined {
    return this.#latest?.call;
  }

  get unmetNeed(): string | undefined {
    if (!this.plant.linked) return "the autopilot has not been heard";
    return this.procedure.needsPose && !this.plant.poseSeen ? "no position estimate has arrived" : undefined;
  }

  get nextStep(): Step | undefined {
    return this.#ahead.find((step) => !step.isDone(this.plant, this.#report));
  }

  get isReached(): boolean {
    return this.#missingStep(this.#report) === undefined;
  }

  isOverdue(time: number): boolean {
    if (!atLeast(time, this.deadline)) return false;
    const idle = this.unmetNeed === undefined && this.call?.status !== "pending";
    return !idle || this.#missingStep(this.plant.report) !== undefined;
  }

  /** Why the mode has not been reached, as a clause. */
  get obstacle(): string {
    const step = this.#missingStep(this.plant.report) ?? this.#latest?.step;
    if (this.unmetNeed !== undefined || !step) return this.unmetNeed ?? "the vehicle did not answer";
    // A refusal takes a while to come with its words, so the latest call is often still open.
    const latest = this.#calls.get(step);
    const call = latest?.status === "pending" ? (this.#answered.get(step) ?? latest) : latest;
    if (call?.status === "refused") return `${step.name} was refused${call.reason ? `: ${call.reason}` : ""}`;
    return call?.status === "accepted"
      ? `${step.name} was accepted, but did not take effect`
      : `${step.name} was not answered`;
  }

  beginRound(): void {
    this.#report = this.plant.report;
    this.#ahead = this.procedure.steps;
  }

  startNextStep(): void {
    const step = this.nextStep;
    if (!step) return;
    this.#noteLatest();
    this.#ahead = this.#ahead.slice(this.#ahead.indexOf(step) + 1);
    this.#latest = { step, call: step.start(this.plant) };
    this.#answered.set(step, this.#calls.get(step));
    this.#calls.set(step, this.#latest.call);
  }

  /** Takes back, last first, every step that may have acted and can be taken back. */
  undo(): void {
    this.#noteLatest();
    if (this.#latest?.step.undo) this.#latest.call.cancel();
    for (const step of this.procedure.steps.toReversed()) {
      if (this.#mayHaveActed.has(step)) step.undo?.(this.plant);
    }
  }

  #noteLatest(): void {
    if (this.#latest && this.#latest.call.status !== "refused") this.#mayHaveActed.add(this.#latest.step);
  }

  #missingStep(report: AutopilotReport | undefined): Step | undefined {
    return this.procedure.essential.find((step) => !step.isDone(this.plant, report));
  }
}
