import type { Trim } from "../../vehicle/inputs.ts";
import type { Command } from "../../vehicle/outputs.ts";
import type { Ticket } from "../../vehicle/tickets.ts";
import type { Axis } from "../control/axes.ts";

/** The axis whose driver needs each actuator, and the least of its range. The most is 1. */
export const TRIMS: Readonly<Record<Trim, { readonly axis: Axis; readonly least: number }>> = {
  vbs: { axis: "vertical", least: 0 },
  lcg: { axis: "pitch", least: -1 },
  tcg: { axis: "roll", least: -1 },
};

/** The actuators that a tree has set by hand. The vehicle keeps such a command, so each must be given back. */
export class Trims {
  readonly #byHand = new Map<Trim, number>();
  /** Kept until the vehicle accepts it: a lost request would leave a tank full. */
  readonly #unconfirmed = new Map<Trim, Ticket>();
  #paused = false;

  constructor(private readonly send: (command: Command) => Ticket) {}

  /** The tank is set heavier than neutral, or the weight forward. */
  get maySink(): boolean {
    const byHand = this.#byHand;
    return byHand.size > 0 && ((byHand.get("vbs") ?? 0) > 0.5 || (byHand.get("lcg") ?? 0) > 0);
  }

  set(trim: Trim, value: number): Ticket {
    this.#byHand.set(trim, value);
    this.#unconfirmed.delete(trim);
    return this.send({ kind: "trim", trim, value });
  }

  /** Gives the actuators of these axes, or of all, back to the vehicle's own loops. */
  giveBack(axes?: readonly Axis[]): void {
    for (const trim of this.#byHand.keys()) {
      if (axes && !axes.includes(TRIMS[trim].axis)) continue;
      this.#byHand.delete(trim);
      this.#restate(trim);
    }
  }

  /** Gives all back, and returns the function that sets them again. */
  suspend(): () => void {
    const before = [...this.#byHand];
    this.giveBack();
    return (): void => {
      for (const [trim, value] of before) {
        this.#byHand.set(trim, value);
        this.#restate(trim);
      }
    };
  }

  /** While the tree is paused the vehicle must hold still, and it needs its actuators for that. */
  tick(paused: boolean): void {
    if (paused !== this.#paused) {
      this.#paused = paused;
      for (const trim of this.#byHand.keys()) this.#restate(trim);
    }
    if (this.#unconfirmed.size === 0) return;
    for (const [trim, { status }] of this.#unconfirmed) {
      if (status === "timed-out") this.#restate(trim);
      else if (status !== "pending") this.#unconfirmed.delete(trim);
    }
  }

  #restate(trim: Trim): void {
    const value = this.#paused ? undefined : this.#byHand.get(trim);
    this.#unconfirmed.set(trim, this.send({ kind: "trim", trim, value }));
  }
}
