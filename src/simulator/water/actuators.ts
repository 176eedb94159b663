import { longerThan, TICK_SECONDS } from "../../basics/time.ts";
import { clamp } from "../../basics/vectors.ts";

/** One and a half periods of the 10 Hz at which commands must be repeated. */
const COMMAND_LIFETIME_SECONDS = 0.15;

/** A thruster's command, which lapses unless it is renewed. */
export class ThrusterCommand {
  #rpm = 0;
  #givenAt = -Infinity;

  constructor(private readonly maxRpm: number) {}

  give(rpm: number, time: number): void {
    this.#rpm = clamp(Math.round(rpm), -this.maxRpm, this.maxRpm);
    this.#givenAt = time;
  }

  rpmAt(time: number): number {
    return longerThan(time - this.#givenAt, COMMAND_LIFETIME_SECONDS) ? 0 : this.#rpm;
  }
}

/** A buoyancy tank or a trim weight. Its command holds until it is replaced, and it gets there slowly. */
export class TrimActuator {
  position = 0;
  wanted = 0;

  constructor(private readonly slewRate: number) {}

  step(): void {
    const step = this.slewRate * TICK_SECONDS;
    this.position = clamp(this.wanted, this.position - step, this.position + step);
  }
}
