import type { MotionSetpoint } from "../../../vehicle/outputs.ts";
import { areSane } from "../navigation.ts";
import type { Drive } from "./drive.ts";

/** A stop and a release are each sent on this many ticks, so that a poor link does not lose them. */
const STOP_TICKS = 6;
const RELEASE_TICKS = 4;

/** Sees that every motion ends in a stop, and every stop in a release. */
export class Driver {
  #ticksLeft = 0;

  constructor(private readonly drive: Drive) {}

  get isBusy(): boolean {
    return this.#ticksLeft > 0;
  }

  /** For a vehicle that may be moving though it has had no setpoint. */
  halt(): void {
    this.#ticksLeft = STOP_TICKS + RELEASE_TICKS;
  }

  /** Sends no stop, where one would undo a command. */
  standAside(): void {
    this.#ticksLeft = 0;
  }

  tick(motion: MotionSetpoint | undefined, seconds: number, isGuided: boolean): void {
    if (motion && isGuided && isSound(motion)) {
      this.drive.move(motion, seconds);
      this.halt();
    } else if (this.#ticksLeft > 0) {
      if (this.#ticksLeft-- > RELEASE_TICKS) this.drive.stop(isGuided);
      else this.drive.release();
    }
  }
}

function isSound({
  forward,
  left,
  up,
  yawRate,
  z,
  forwardEffort,
  leftEffort,
  yawEffort,
}: MotionSetpoint): boolean {
  return areSane(forward, left, up, yawRate, z, forwardEffort, leftEffort, yawEffort);
}
