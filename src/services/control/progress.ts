import { atLeast } from "../../basics/time.ts";
import { distance, type Point3 } from "../../basics/vectors.ts";

/** Notices a vehicle that stays within `radius` of one place for `allowance` seconds. */
export class ProgressCheck {
  readonly #baseline: Point3 = { x: Infinity, y: Infinity, z: Infinity };
  #since = 0;

  constructor(
    readonly radius: number,
    readonly allowance: number,
  ) {}

  /** Returns whether `position` counts as progress, and so became the new baseline. */
  update(position: Readonly<Point3>, time: number): boolean {
    const baseline = this.#baseline;
    if (distance(position, baseline) <= this.radius) return false;
    baseline.x = position.x;
    baseline.y = position.y;
    baseline.z = position.z;
    this.#since = time;
    return true;
  }

  reset(): void {
    this.#baseline.x = Infinity;
  }

  isStalled(time: number): boolean {
    return atLeast(time - this.#since, this.allowance);
  }
}
