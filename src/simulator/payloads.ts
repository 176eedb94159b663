import type { Inputs, SensorName } from "../vehicle/inputs.ts";
import type { Profile } from "../vehicle/profile.ts";
import type { Hull } from "./hull.ts";

/** The sensors that can be switched, and the probe. */
export class Payloads {
  readonly #on = { dvl: true, sidescan: false };

  constructor(
    readonly profile: Profile,
    readonly body: Hull,
    readonly seed: number,
  ) {}

  /** What they draw, in watts. */
  get power(): number {
    return this.#on.sidescan ? this.profile.sensors.sidescan.power : 0;
  }

  isActive(sensor: SensorName): boolean {
    return this.#on[sensor] && this.profile.sensors[sensor].range > 0;
  }

  /** Returns why not, if it cannot. */
  toggle(sensor: SensorName, on: boolean): string | undefined {
    if (this.profile.sensors[sensor].range === 0) return `this vehicle has no ${sensor}`;
    this.#on[sensor] = on;
    return undefined;
  }

  /** What they send on this tick, if anything. */
  read(ticks: number): Pick<Inputs, "sensors" | "sidescan" | "ctd"> | undefined {
    return ticks < 0 ? {} : undefined;
  }
}
