import type { GeoPoint } from "../../basics/geodesy.ts";
import { Random } from "../../basics/random.ts";
import { wrapAngle } from "../../basics/vectors.ts";
import type { Inputs } from "../../vehicle/inputs.ts";
import { GPS_DEPTH } from "../../vehicle/limits.ts";
import type { WaterProfile } from "../../vehicle/media.ts";
import { GpsReceiver } from "../gps.ts";
import type { Hull } from "./hull.ts";

/** The standard deviation of the share by which a DVL reads fast or slow throughout a run. */
const DVL_SCALE_NOISE = 0.005;

/** The compass, the DVL and the GPS receiver. The first two have fixed errors, so reckoning by them drifts. */
export class NavigationSensors {
  readonly #compass: Random;
  readonly #dvl: Random;
  readonly #gps: GpsReceiver;
  readonly #compassError: number;
  readonly #dvlScale: number;

  constructor(
    private readonly figures: WaterProfile["sensors"],
    private readonly body: Hull,
    origin: GeoPoint | undefined,
    seed: number,
  ) {
    this.#compass = new Random(seed, "compass");
    this.#dvl = new Random(seed, "dvl");
    this.#gps = new GpsReceiver(figures.gpsNoise, origin, seed);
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
    const { pose } = this.body;
    return this.#gps.read(pose, jammed || -pose.z > GPS_DEPTH);
  }
}
