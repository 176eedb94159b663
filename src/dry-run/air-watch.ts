import { describePosition, formatQuantity, round } from "../basics/units.ts";
import type { Truth } from "../simulator/truth.ts";
import type { Air } from "../vehicle/air.ts";
import { LIMIT_TOLERANCE, type Limits } from "../vehicle/limits.ts";
import type { Margin } from "./report.ts";
import { Low, margin, type Violate, type Watch } from "./watch.ts";

/** Judges what only happens in the air: the ceiling, the structure, and meeting the ground. */
export class AirWatch implements Watch {
  readonly #clearance = new Low();
  /** Negated. */
  readonly #height = new Low();
  readonly #ceiling: number;

  constructor(
    private readonly air: Air,
    limits: Limits,
    private readonly truth: Readonly<Truth>,
    private readonly violate: Violate,
  ) {
    this.#ceiling = limits.maxAltitude ?? Infinity;
  }

  get isSafe(): boolean {
    return !this.truth.airborne;
  }

  observe(time: number): void {
    const { truth, air } = this;
    this.#clearance.note(truth.clearance, time);
    if (this.#height.note(-truth.z, time) && truth.z > this.#ceiling + LIMIT_TOLERANCE)
      this.violate(
        "max-altitude",
        time,
        `It flew above maxAltitude, ${formatQuantity(this.#ceiling, "length")}.`,
      );
    if (air.crashSpeed > 0 && truth.impact > air.crashSpeed / 2 && !truth.lost)
      this.violate(
        "collision",
        time,
        `It met the ground at ${formatQuantity(round(truth.impact, 1), "speed")}, at ${describePosition(truth)}.`,
      );
  }

  margins(): Margin[] {
    return [margin("maxAltitude", this.#ceiling, -this.#height.value, this.#height.time)];
  }

  summary(): ReturnType<Watch["summary"]> {
    const { value, time } = this.#clearance;
    const { photos, rays } = this.truth;
    return {
      maxDepth: 0,
      clearance: value === Infinity ? null : { closest: round(value, 3), time },
      photos,
      rays,
    };
  }
}
