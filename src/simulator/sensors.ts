import { Random } from "../basics/random.ts";
import { clamp } from "../basics/vectors.ts";
import { ATMOSPHERE, depthFromPressure, GRAVITY } from "../vehicle/hydrodynamics.ts";
import type { Attitude } from "../vehicle/inputs.ts";
import type { Profile } from "../vehicle/profile.ts";
import type { Hull } from "./hull.ts";

/** The standard deviation of the battery gauge, as a share of a full charge. */
const GAUGE_NOISE = 0.002;

/** Noisy readings of the truth. Each sensor has random numbers of its own, so losing one changes no other. */
export class Sensors {
  readonly #figures: Profile["sensors"];
  readonly #density: number;
  readonly #body: Hull;
  readonly #barometer: Random;
  readonly #altimeter: Random;
  readonly #gauge: Random;

  constructor({ sensors, body: { fluidDensity } }: Profile, body: Hull, seed: number) {
    this.#figures = sensors;
    this.#density = fluidDensity;
    this.#body = body;
    this.#barometer = new Random(seed, "barometer");
    this.#altimeter = new Random(seed, "altimeter");
    this.#gauge = new Random(seed, "battery gauge");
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

  battery(charge: number): number {
    return clamp(charge + GAUGE_NOISE * this.#gauge.normal(), 0, 1);
  }
}
