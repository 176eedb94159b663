import { Random } from "../basics/random.ts";
import { TICK_SECONDS } from "../basics/time.ts";
import { clamp } from "../basics/vectors.ts";
import type { Profile } from "../vehicle/profile.ts";

/** The standard deviation of the battery gauge, as a share of a full charge. */
const GAUGE_NOISE = 0.002;

const TICK_HOURS = TICK_SECONDS / 3600;

export class Battery {
  /** From 0 to 1. */
  charge = 0;
  lostToFaults = 0;
  usedWh = 0;
  readonly #figures: Profile["battery"];
  readonly #gauge: Random;

  constructor({ battery }: Profile, seed: number) {
    this.#gauge = new Random(seed, "battery gauge");
    this.charge = battery.charge;
    this.#figures = battery;
  }

  /** Supplies one tick of the hotel load, the payloads and the motors. */
  drain(payloadWatts: number, motorWatts: number): void {
    const { hotelLoad, capacityWh } = this.#figures;
    const share = Math.min(this.charge, ((hotelLoad + payloadWatts + motorWatts) * TICK_HOURS) / capacityWh);
    this.charge -= share;
    this.usedWh += share * capacityWh;
  }

  /** What the gauge shows. */
  read(): number {
    return clamp(this.charge + GAUGE_NOISE * this.#gauge.normal(), 0, 1);
  }

  /** Takes away the charge above `most`. With 1, it gives back all that was taken. */
  cap(most: number): void {
    const lost = most < 1 ? Math.max(0, this.charge - most) : -this.lostToFaults;
    this.charge -= lost;
    this.lostToFaults += lost;
  }
}
