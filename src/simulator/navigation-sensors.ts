import { fromMap, type GeoPoint } from "../basics/geodesy.ts";
import { Random } from "../basics/random.ts";
import { wrapAngle } from "../basics/vectors.ts";
import type { Inputs } from "../vehicle/inputs.ts";
import { GPS_DEPTH } from "../vehicle/limits.ts";
import type { Profile } from "../vehicle/profile.ts";
import type { Hull } from "./hull.ts";

/** The standard deviation of the share by which a DVL reads fast or slow throughout a run. */
const DVL_SCALE_NOISE = 0.005;

/** The compass, the DVL and the GPS receiver. The first two have fixed errors, so reckoning by them drifts. */
export class NavigationSensors {
  readonly #compass: Random;
  readonly #dvl: Random;
  readonly #gps: Random;
  readonly #compassError: number;
  readonly #dvlScale: number;

  constructor(
    private readonly figures: Profile["sensors"],
    private readonly body: Hull,
    private readonly origin: GeoPoint | undefined,
    seed: number,
  ) {
    this.#compass = new Random(seed, "compass");
    this.#dvl = new Random(seed, "dvl");
    this.#gps = new Random(seed, "gps");
    this.#compassError = figures.compassNoise * this.#compass.normal();
    this.#dvlScale = 1 + DVL_SCALE_NOISE * this.#dvl.normal();
  }

  compass(): number {
    const noise = this.figures.compassNoise * this.#compass.normal();
    return wrapAngle(this.body.pose.yaw + this.#compassError + noise);
  }

  dvl(): Inputs["dvl"] {
    const { range, noise } = this.figures.dvl;
    const { altitude, pose, velocity } = this.body;
    if (altitude > range) return "no-lock";
    const cos = this.#dvlScale * Math.cos(pose.yaw);
    const sin = this.#dvlScale * Math.sin(pose.yaw);
    return {
      forward: velocity.x * cos + velocity.y * sin + noise * this.#dvl.normal(),
      left: velocity.y * cos - velocity.x * sin + noise * this.#dvl.normal(),
    };
  }

  gps(jammed: boolean): Inputs["gps"] {
    const { gpsNoise: deviation } = this.figures;
    const { x, y, z } = this.body.pose;
    if (deviation === 0) return undefined;
    if (jammed || -z > GPS_DEPTH || !this.origin) return "no-fix";
    const seen = { x: x + deviation * this.#gps.normal(), y: y + deviation * this.#gps.normal() };
    return { ...fromMap(seen, this.origin), deviation };
  }
}
