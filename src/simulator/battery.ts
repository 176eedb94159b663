import { TICK_SECONDS } from "../basics/time.ts";
import type { BodyAxes } from "../vehicle/hydrodynamics.ts";
import type { Profile } from "../vehicle/profile.ts";

/** The most that a battery fault leaves. */
const CHARGE_AFTER_FAULT = 0.15;

const TICK_HOURS = TICK_SECONDS / 3600;

export class Battery {
  /** From 0 to 1. */
  charge = 0;
  lostToFaults = 0;
  usedWh = 0;
  readonly #figures: Profile["battery"];
  /** The thrust behind each newton-metre of turning: the same thrusters do both. */
  readonly #thrustPerMoment: number;

  constructor({ battery, thrust }: Profile) {
    this.charge = battery.charge;
    this.#figures = battery;
    this.#thrustPerMoment = thrust.horizontal / thrust.yaw;
  }

  /** Supplies one tick of the hotel load, the payloads and `thrust`. */
  drain(thrust: Readonly<BodyAxes>, payloadWatts: number): void {
    const { hotelLoad, thrustCost, capacityWh } = this.#figures;
    const load =
      loadOf(thrust.forward) +
      loadOf(thrust.left) +
      loadOf(thrust.up) +
      loadOf(thrust.yaw * this.#thrustPerMoment);
    const share = Math.min(
      this.charge,
      ((hotelLoad + payloadWatts + thrustCost * load) * TICK_HOURS) / capacityWh,
    );
    this.charge -= share;
    this.usedWh += share * capacityWh;
  }

  setFaulty(faulty: boolean): void {
    const lost = faulty ? Math.max(0, this.charge - CHARGE_AFTER_FAULT) : -this.lostToFaults;
    this.charge -= lost;
    this.lostToFaults += lost;
  }
}

/** A propeller's power grows as its thrust to the power 1.5. */
function loadOf(force: number): number {
  const size = Math.abs(force);
  return size * Math.sqrt(size);
}
