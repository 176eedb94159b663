import { createActor, type Actor } from "xstate";
import { atLeast } from "../basics/time.ts";
import { quote } from "../basics/words.ts";
import type { AutopilotReport } from "../vehicle/inputs.ts";
import type { Ticket } from "../vehicle/tickets.ts";
import { managerMachine, type ManagerEvent } from "./manager-machine.ts";
import { ModeChange, type ModeTicket } from "./mode-change.ts";
import { PROCEDURES, type ManagerPlant, type Mode } from "./mode-steps.ts";

export type { ManagerPlant, Mode };

export interface ManagerOptions {
  /** How long a request may take, in seconds. */
  readonly timeout: number;
  onMode(to: Mode): void;
}

/** Moves the vehicle between modes, after Orca4's manager. It turns what changed in a tick into events. */
export class Manager {
  readonly #plant: ManagerPlant;
  readonly #options: ManagerOptions;
  readonly #actor: Actor<typeof managerMachine>;
  #mode: Mode = "DISARMED";
  #change: ModeChange | undefined;
  #awaited: Ticket | undefined;
  #report: AutopilotReport | undefined;
  #linked = false;
  #time = 0;
  #nextSecond = 0;

  constructor(plant: ManagerPlant, options: ManagerOptions) {
    this.#plant = plant;
    this.#options = options;
    this.#actor = createActor(managerMachine, { input: plant }).start();
  }

  get mode(): Mode {
    return this.#mode;
  }

  /** Its time counts from the last tick. Cancelling it on the way to AUV undoes its steps. */
  request(target: Mode): Ticket {
    if (!Object.hasOwn(PROCEDURES, target)) {
      return { status: "refused", reason: `${quote(target)} is not a mode`, cancel: (): void => undefined };
    }
    const ticket: ModeTicket = {
      status: "pending",
      reason: undefined,
      cancel: (): void => {
        if (ticket.status === "pending") this.#send({ type: "cancel", change });
      },
    };
    const change = new ModeChange(this.#plant, target, ticket, this.#time + this.#options.timeout);
    if (!this.#change) this.#linked = this.#plant.linked;
    this.#send({ type: "request", change, from: this.#mode });
    return ticket;
  }

  /** Call once a tick, after the plant has taken in that tick's reports and replies. */
  tick(time: number): void {
    this.#time = time;
    const report = this.#plant.report;
    if (report !== this.#report) this.#readReport(report);
    if (this.#change) this.#watchRequest();
    if (!atLeast(time, this.#nextSecond)) return;
    this.#nextSecond = Math.max(this.#nextSecond, Math.floor(time)) + 1;
    if (this.#change) this.#send({ type: "second", time });
  }

  #readReport(report: AutopilotReport | undefined): void {
    if (!report) return;
    const previous = this.#report;
    this.#report = report;
    if (report.armed === previous?.armed && report.mode === previous.mode) return;
    this.#send({ type: "report", wasArmed: previous?.armed === true });
  }

  #watchRequest(): void {
    const wasLinked = this.#linked;
    this.#linked = this.#plant.linked;
    if (wasLinked && !this.#linked) this.#send({ type: "linkLost" });
    else if (this.#awaited && this.#awaited.status !== "pending") this.#send({ type: "reply" });
  }

  #send(event: ManagerEvent): void {
    this.#actor.send(event);
    const { context, value } = this.#actor.getSnapshot();
    const call = context.change?.call;
    this.#change = context.change;
    this.#awaited = call?.status === "pending" ? call : undefined;
    if (value.mode === this.#mode) return;
    this.#mode = value.mode;
    this.#options.onMode(value.mode);
  }
}
