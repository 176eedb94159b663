import type { AutopilotReport } from "../vehicle/inputs.ts";
import type { Command } from "../vehicle/outputs.ts";
import type { Ticket } from "../vehicle/tickets.ts";
import { Parking } from "./parking.ts";

const GUIDED: Command = { kind: "mode", mode: "guided" };

/** Lends a drone to its autopilot for a take-off or a landing, and takes it back when the ticket is cancelled. */
export class Manoeuvres {
  /** The last manoeuvre was a landing, after which the autopilot may disarm by itself. */
  landed = false;
  readonly parking = new Parking((command) => this.send(command));
  #current: Ticket | undefined;
  /** Until the autopilot is seen to be guided again, its own mode is Sortie's doing. */
  #landing = false;
  #retaking: Ticket | undefined;

  constructor(private readonly send: (command: Command) => Ticket) {}

  /** The autopilot is not following the setpoints. */
  get underWay(): boolean {
    return this.#current !== undefined || this.#landing;
  }

  get landing(): boolean {
    return this.#landing;
  }

  start(command: Extract<Command, { kind: "takeoff" | "land" }>): Ticket {
    this.#current?.cancel();
    this.landed = command.kind === "land";
    if (this.landed) {
      this.#landing = true;
      this.#retaking?.cancel();
      this.#retaking = undefined;
    } else if (this.#landing && !this.parking.isParked) this.#retaking ??= this.send(GUIDED);
    const sent = this.landed ? this.send(command) : this.parking.takeOff(command);
    let isOver = false;
    const ticket: Ticket = {
      get status(): Ticket["status"] {
        return isOver ? "cancelled" : sent.status;
      },
      get reason(): string | undefined {
        return sent.reason;
      },
      cancel: (): void => {
        if (isOver) return;
        isOver = true;
        this.#current = undefined;
        sent.cancel();
        if (command.kind === "takeoff") sent.revoke?.();
      },
    };
    return (this.#current = ticket);
  }

  /** For a break in the mission. A take-off is called off; the function that this returns begins a landing again. */
  setAside(): (isAirborne: boolean) => void {
    const landing = this.landed ? this.#current : undefined;
    if (!landing) this.#current?.cancel();
    this.#retaking?.cancel();
    this.#current = this.#retaking = undefined;
    this.#landing = false;
    return (isAirborne): void => {
      if (!landing || landing.status === "cancelled") return;
      this.#current = landing;
      this.landed = this.#landing = true;
      if (isAirborne) this.send({ kind: "land" });
    };
  }

  /** A drone that is to hold must not climb on. One that is landing is on its way to safety already. */
  pause(): void {
    if (!this.landed) this.#current?.cancel();
  }

  /** Call after the tree, so that one landing can follow another unbroken. `wanted`: Sortie means to go on flying it. */
  tick(report: AutopilotReport | undefined, wanted: boolean): void {
    this.parking.tick();
    if (!this.#landing || (this.landed && this.#current) || this.#retaking?.status === "pending") return;
    const isBack = this.#retaking?.status === "accepted" && report?.mode === "guided";
    if (isBack || !wanted || !report?.armed || this.#retaking?.status === "refused") this.#landing = false;
    else this.#retaking = this.send(GUIDED);
  }
}
