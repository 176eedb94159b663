import type { common } from "node-mavlink";
import { clamp } from "../../basics/vectors.ts";
import { UNKNOWN_16, type Fields } from "./messages.ts";

export const CHANNELS = 16;
const NEUTRAL = 1500;
const SPAN = 400;

/** The radio channels, counted from 1, as RC override and a joystick leave them. */
export class Sticks {
  readonly #pulses = new Array<number>(CHANNELS + 1).fill(NEUTRAL);
  readonly #givenAt = new Array<number>(CHANNELS + 1).fill(-Infinity);

  /** With no receiver to fall back on, a channel that is released or lapses keeps its last value. */
  constructor(readonly hasReceiver: boolean) {}

  pulse(channel: number): number {
    return this.#pulses[channel] ?? NEUTRAL;
  }

  /** From −1 to 1. */
  deflection(channel: number, deadZone = 0): number {
    const offset = clamp(this.pulse(channel) - NEUTRAL, -SPAN, SPAN);
    return (Math.sign(offset) * Math.max(0, Math.abs(offset) - deadZone)) / (SPAN - deadZone);
  }

  override(message: Fields<common.RcChannelsOverride>, time: number): void {
    for (let channel = 1; channel <= CHANNELS; channel++) {
      const pulse = message[`chan${channel}Raw` as "chan1Raw"];
      if (pulse === (channel <= 8 ? 0 : UNKNOWN_16 - 1)) this.#givenAt[channel] = -Infinity;
      else if (pulse !== 0 && pulse !== UNKNOWN_16) this.#set(channel, pulse, time);
    }
  }

  deflect(channel: number, deflection: number, time: number): void {
    if (Math.abs(deflection) <= 1) this.#set(channel, Math.round(NEUTRAL + SPAN * deflection), time);
  }

  /** Lets go of every channel that was last given before then. */
  lapse(before: number): void {
    if (!this.hasReceiver) return;
    for (let channel = 1; channel <= CHANNELS; channel++)
      if ((this.#givenAt[channel] ?? 0) < before) this.#pulses[channel] = NEUTRAL;
  }

  centre(): void {
    this.#pulses.fill(NEUTRAL);
  }

  #set(channel: number, pulse: number, time: number): void {
    this.#pulses[channel] = pulse;
    this.#givenAt[channel] = time;
  }
}
