import { atLeast, longerThan } from "../../basics/time.ts";

/** A controller that is fed by a throttle lets go once its last value is older than this. */
const FEED_LIFETIME_SECONDS = 1.5;

/** Repeats the latest setpoint at a steady rate while it is on, for a controller that acts only while it is fed. */
export class Throttle {
  #on = false;
  #setpoint: number | undefined;
  #sentAt = -Infinity;

  constructor(
    public frequency: number,
    private readonly feed: (setpoint: number) => void,
  ) {}

  get isOn(): boolean {
    return this.#on;
  }

  toggle(on: boolean): void {
    this.#on = on;
    if (!on) this.#setpoint = undefined;
  }

  /** A new setpoint is forwarded at once, and restarts the period. */
  take(setpoint: number, time: number): void {
    if (!this.#on) return;
    this.#setpoint = setpoint;
    this.#sentAt = time;
    this.feed(setpoint);
  }

  tick(time: number): void {
    if (this.#setpoint !== undefined && atLeast(time - this.#sentAt, 1 / this.frequency))
      this.take(this.#setpoint, time);
  }

  /** Whether its controller has let go for want of a value. */
  hasLapsed(time: number): boolean {
    return longerThan(time - this.#sentAt, FEED_LIFETIME_SECONDS);
  }
}
