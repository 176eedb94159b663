import { longerThan } from "../basics/time.ts";
import { wrapAngle, type Pose } from "../basics/vectors.ts";
import type { Inputs } from "../vehicle/inputs.ts";
import { STALE_SECONDS } from "../vehicle/telemetry.ts";

/** The weight of each compass reading against the gyro. */
const COMPASS_WEIGHT = 0.02;

/** Measures the motion that the motion model only predicts: by gyro and compass, and by DVL while it has bottom lock. */
export class DeadReckoning {
  #velocity: Exclude<Inputs["dvl"], "no-lock">;
  #velocityAt = 0;
  #time = 0;
  #elapsed = 0;
  #yawRate: number | undefined;
  #compass: number | undefined;

  /** Call once a tick. */
  takeIn({ time, dvl, imu, compass }: Inputs): void {
    this.#elapsed = time - this.#time;
    this.#time = time;
    this.#yawRate = imu?.yawRate;
    this.#compass = compass;
    if (dvl) {
      this.#velocity = dvl === "no-lock" ? undefined : dvl;
      this.#velocityAt = time;
    } else if (longerThan(time - this.#velocityAt, STALE_SECONDS)) this.#velocity = undefined;
  }

  /** Rewrites `predicted`, the model's step from last tick's pose, with what was measured. */
  amend(last: Readonly<Pose>, predicted: Pose): void {
    const elapsed = this.#elapsed;
    let yaw = this.#yawRate === undefined ? predicted.yaw : last.yaw + this.#yawRate * elapsed;
    if (this.#compass !== undefined) yaw += COMPASS_WEIGHT * wrapAngle(this.#compass - yaw);
    predicted.yaw = wrapAngle(yaw);
    if (!this.#velocity) return;
    const { forward, left } = this.#velocity;
    const cos = Math.cos(yaw);
    const sin = Math.sin(yaw);
    predicted.x = last.x + (forward * cos - left * sin) * elapsed;
    predicted.y = last.y + (forward * sin + left * cos) * elapsed;
  }
}
