import { common, minimal, type Frame } from "../adapters/mavlink/wire/index.ts";
import { TICK_SECONDS } from "../basics/time.ts";

/**
 * How many ticks it may hurry past the last packet of the peer that drives it. One that steers speaks on every tick,
 * and each tick of lead is a delay in its loop; one that only waits may send nothing but heartbeats.
 */
const LEAD_TICKS = { steering: 2, waiting: 5 };
const STEERING_TICKS = 20;
const ONBOARD_CONTROLLER = 18;
const SETPOINTS: readonly number[] = [
  common.SetPositionTargetLocalNed.MSG_ID,
  common.SetPositionTargetGlobalInt.MSG_ID,
];

/**
 * Says when each tick is due, in real seconds. It hurries only while the peer that drives the vehicle keeps up, so a
 * peer that a busy machine holds back is left no further behind than it would be on a real vehicle.
 */
export class Pace {
  #driver: string | undefined;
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

  /** Call as it comes off the socket, before it is delayed or lost. */
  hear(frame: Frame, peer: string): void {
    if (SETPOINTS.includes(frame.id) || frame.as(minimal.Heartbeat)?.type === ONBOARD_CONTROLLER)
      this.#driver = peer;
    if (peer !== this.#driver) return;
    if (SETPOINTS.includes(frame.id)) this.#ticksSinceSetpoint = 0;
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
