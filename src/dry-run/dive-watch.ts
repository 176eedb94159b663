import { formatQuantity, round } from "../basics/units.ts";
import { horizontalDistance } from "../basics/vectors.ts";
import type { Setting } from "../leaf/context.ts";
import type { Truth } from "../simulator/truth.ts";
import { costOfLeg } from "../vehicle/energy.ts";
import { LIMIT_TOLERANCE, SURFACE_DEPTH } from "../vehicle/limits.ts";
import { nearestRefuge } from "../vehicle/rally.ts";
import type { Margin } from "./report.ts";
import { judgeAttitude, Low, margin, type Violate, type Watch } from "./watch.ts";

/** In metres from home or a rally point: within this, the crew can pick up a vehicle that has no power. */
const PICK_UP_REACH = 10;

/** Judges what only happens in water: depth, the seafloor, the length of a dive, and being left adrift. */
export class DiveWatch implements Watch {
  readonly #height = new Low();
  readonly #altitude = new Low();
  readonly #diveTimeLeft = new Low();
  #surfacedAt = 0;
  /** When a dive that has gone past its limit should have ended. */
  #dueAtSurface = Infinity;

  constructor(
    private readonly setting: Setting,
    private readonly truth: Readonly<Truth>,
    private readonly violate: Violate,
  ) {}

  get isSafe(): boolean {
    return -this.truth.z <= SURFACE_DEPTH;
  }

  observe(time: number): void {
    const { truth } = this;
    const { limits } = this.setting;
    const submerged = -truth.z > SURFACE_DEPTH;
    if (this.#height.note(truth.z, time) && -truth.z > limits.maxDepth + LIMIT_TOLERANCE) {
      this.violate(
        "max-depth",
        time,
        `It went deeper than maxDepth, ${formatQuantity(limits.maxDepth, "length")}.`,
      );
    }
    this.#altitude.note(truth.altitude, time);
    if (submerged && truth.altitude < limits.minAltitude - LIMIT_TOLERANCE) {
      this.violate(
        "min-altitude",
        time,
        `It came nearer the seafloor than minAltitude, ${formatQuantity(limits.minAltitude, "length")}.`,
      );
    }
    if (submerged) judgeAttitude(truth, limits, time, this.violate);
    if (truth.grounded) this.violate("collision", time, "It touched the seafloor.");
    this.#observeDive(submerged, time);
    if (!submerged && truth.battery <= 0) this.#observeDrift(time);
  }

  margins(): Margin[] {
    const { maxDepth, minAltitude, maxDiveTime } = this.setting.limits;
    return [
      margin("maxDepth", maxDepth, -this.#height.value, this.#height.time),
      margin("minAltitude", minAltitude, this.#altitude.value, this.#altitude.time),
      margin("maxDiveTime", maxDiveTime, maxDiveTime - this.#diveTimeLeft.value, this.#diveTimeLeft.time),
    ];
  }

  summary(): ReturnType<Watch["summary"]> {
    return { maxDepth: round(-this.#height.value, 3) };
  }

  /** Afloat is not saved: with no power it cannot come home, keep its place, or say where it is. */
  #observeDrift(time: number): void {
    const { truth } = this;
    const { home, rallyPoints } = this.setting;
    const distance = horizontalDistance(truth, nearestRefuge(truth, home, rallyPoints));
    if (distance <= PICK_UP_REACH) return;
    this.violate(
      "vehicle-lost",
      time,
      `The battery ran out, and the vehicle is adrift ${round(distance, 0)} m from where it could be picked up.`,
    );
  }

  /** The failsafe can only start when the time is up, so the vehicle is given time to rise. */
  #observeDive(submerged: boolean, time: number): void {
    const { limits, profile } = this.setting;
    if (!submerged) [this.#surfacedAt, this.#dueAtSurface] = [time, Infinity];
    const left = limits.maxDiveTime - (time - this.#surfacedAt);
    this.#diveTimeLeft.note(left, time);
    if (left >= 0) return;
    if (this.#dueAtSurface === Infinity)
      this.#dueAtSurface = time + 30 + 2 * costOfLeg(profile, 0, -this.truth.z).seconds;
    if (time < this.#dueAtSurface) return;
    this.violate(
      "max-dive-time",
      time,
      `It stayed down well past maxDiveTime, ${formatQuantity(limits.maxDiveTime, "duration")}.`,
    );
  }
}
