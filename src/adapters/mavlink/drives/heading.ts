import { clamp, wrapAngle } from "../../../basics/vectors.ts";

/** How far the heading that is asked for may run ahead of the one that the vehicle has, in radians. */
const LEASH = 0.5;

/** Where a vehicle should point by now, had it turned at each rate that was asked for. */
export class Heading {
  #wanted: number | undefined;

  /** Returns how far that is anticlockwise from `yaw`. */
  lead(yaw: number, rate: number, seconds: number): number {
    const lead = clamp(wrapAngle((this.#wanted ?? yaw) + rate * seconds - yaw), -LEASH, LEASH);
    this.#wanted = yaw + lead;
    return lead;
  }

  forget(): void {
    this.#wanted = undefined;
  }
}
