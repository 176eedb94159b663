import { TICK_SECONDS } from "../basics/time.ts";

/**
 * How many ticks it may hurry past the last packet of the peer that drives it. One that steers speaks on every tick,
 * and each tick of lead is a delay in its loop; one that only waits may send nothing but heartbeats.
 */
const LEAD_TICKS = { steering: 2, waiting: 5 };
const STEERING_TICKS = 20;

/**
 * Says when each tick is due, in real seconds. It hurries only while the peer that drives the vehicle keeps up, so a
 * peer that a busy machine holds back is left no further behind than it would be on a real vehicle.
 */
export class Pace {
  #lead = 0;
  #ticksSinceSetpoint = Infinity;
  #steppedAt: number;

  constructor(
    private readonly speed: number,
    now: number,
  ) {
    this.#steppedAt = now;
  }

  get dueAt(): number {
    return this.#steppedAt + TICK_SECONDS / (this.#lead > 0 ? this.speed : Math.min(this.speed, 1));
  }

  /** Call whenever the peer that drives it speaks. */
  hear(isSteering: boolean): void {
    if (isSteering) this.#ticksSinceSetpoint = 0;
    this.#lead = this.#ticksSinceSetpoint < STEERING_TICKS ? LEAD_TICKS.steering : LEAD_TICKS.waiting;
  }

  /** A timer's lateness is made up for, but not a stall: the peer was probably stalled too. */
  step(now: number): void {
    this.#steppedAt = Math.max(
      this.dueAt,
      now - TICK_SECONDS / Math.max(this.speed / LEAD_TICKS.steering, 1),
    );
    this.#ticksSinceSetpoint += 1;
    this.#lead = Math.max(0, this.#lead - 1);
  }
}
