import { describePosition, round } from "../basics/units.ts";
import type { Truth } from "../simulator/truth.ts";
import type { Limits } from "../vehicle/limits.ts";
import type { Margin } from "./report.ts";
import { judgeAttitude, Low, margin, type Violate, type Watch } from "./watch.ts";

/** Slower than this, in m/s, a vehicle has stopped. */
const STOPPED = 0.01;

/** Judges what only happens on the ground: walls and slopes. */
export class GroundWatch implements Watch {
  readonly #clearance = new Low();
  /** Of the size of each, negated. */
  readonly #pitch = new Low();
  readonly #roll = new Low();

  constructor(
    private readonly limits: Limits,
    private readonly truth: Readonly<Truth>,
    private readonly violate: Violate,
  ) {}

  get isSafe(): boolean {
    return this.truth.speed < STOPPED;
  }

  observe(time: number): void {
    const { truth } = this;
    this.#clearance.note(truth.clearance, time);
    this.#pitch.note(-Math.abs(truth.pitch), time);
    this.#roll.note(-Math.abs(truth.roll), time);
    judgeAttitude(truth, this.limits, time, this.violate);
    if (truth.collided)
      this.violate("collision", time, `It hit a wall or an obstacle at ${describePosition(truth)}.`);
  }

  margins(): Margin[] {
    const { maxPitch, maxRoll } = this.limits;
    return [
      margin("maxPitch", maxPitch, -this.#pitch.value, this.#pitch.time),
      margin("maxRoll", maxRoll, -this.#roll.value, this.#roll.time),
    ];
  }

  summary(): ReturnType<Watch["summary"]> {
    const { value, time } = this.#clearance;
    return { maxDepth: 0, clearance: value === Infinity ? null : { closest: round(value, 3), time } };
  }
}
