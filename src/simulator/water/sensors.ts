import { Random } from "../../basics/random.ts";
import { ATMOSPHERE, depthFromPressure, GRAVITY } from "../../vehicle/hydrodynamics.ts";
import type { Attitude } from "../../vehicle/inputs.ts";
import type { WaterProfile } from "../../vehicle/media.ts";
import type { Hull } from "./hull.ts";

/** Noisy readings of the truth. Each sensor has random numbers of its own, so losing one changes no other. */
export class Sensors {
  readonly #figures: WaterProfile["sensors"];
  readonly #density: number;
  readonly #body: Hull;
  readonly #barometer: Random;
  readonly #altimeter: Random;

  constructor({ sensors, body: { fluidDensity } }: WaterProfile, body: Hull, seed: number) {
    this.#figures = sensors;
    this.#density = fluidDensity;
    this.#body = body;
    this.#barometer = new Random(seed, "barometer");
    this.#altimeter = new Random(seed, "altimeter");
  }

  imu(): Attitude {
    const { roll, pitch, yawRate } = this.#body;
    return { roll, pitch, yawRate };
  }

  depth(): number {
    const head = this.#figures.depthNoise * this.#barometer.normal() - this.#body.pose.z;
    return depthFromPressure(ATMOSPHERE + this.#density * GRAVITY * head, this.#density);
  }

  altitude(): number | undefined {
    const { range, noise } = this.#figures.altimeter;
    const { altitude } = this.#body;
    return range > 0 && altitude <= range
      ? Math.max(0, altitude + noise * this.#altimeter.normal())
      : undefined;
  }
}
