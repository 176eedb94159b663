import type { Random } from "../../basics/random.ts";
import { TICK_SECONDS } from "../../basics/time.ts";
import { livePose, wrapAngle, type Point2, type Pose } from "../../basics/vectors.ts";
import type { Hull } from "./hull.ts";

/** The largest bias of the gyro, in rad/s (2° an hour), and of the inertial velocity on each axis, in m/s. */
const GYRO_BIAS = 1e-5;
const VELOCITY_BIAS = 0.005;

/** The weight of each barometer reading against the inertial height. */
const BAROMETER_WEIGHT = 0.1;

/** The autopilot's idea of its pose: x, y and yaw as it is told, bridged inertially, and z by the barometer. */
export class Estimator {
  readonly pose: Pose;
  /** The gyro's reading, and the sum of all its turns. No external pose moves them. */
  yawRate = 0;
  gyroHeading = 0;
  readonly #body: Hull;
  readonly #gyroBias: number;
  readonly #velocityBias: Point2;

  constructor(body: Hull, random: Random) {
    const bias = (most: number): number => most * (2 * random.uniform() - 1);
    this.pose = livePose(body.pose);
    this.#body = body;
    this.#gyroBias = bias(GYRO_BIAS);
    this.#velocityBias = { x: bias(VELOCITY_BIAS), y: bias(VELOCITY_BIAS) };
  }

  takeExternalPose({ x, y, yaw }: Readonly<Pose>): void {
    this.pose.x = x;
    this.pose.y = y;
    this.pose.yaw = yaw;
  }

  takeDepth(depth: number): void {
    this.pose.z += BAROMETER_WEIGHT * (-depth - this.pose.z);
  }

  /** Follows the tick that the body has just moved. */
  advance(): void {
    const { pose } = this;
    const { velocity, yawRate, pose: actual } = this.#body;
    this.yawRate = yawRate + this.#gyroBias;
    this.gyroHeading += this.yawRate * TICK_SECONDS;
    pose.yaw = wrapAngle(pose.yaw + this.yawRate * TICK_SECONDS);
    const cos = Math.cos(pose.yaw - actual.yaw);
    const sin = Math.sin(pose.yaw - actual.yaw);
    pose.x += (velocity.x * cos - velocity.y * sin + this.#velocityBias.x) * TICK_SECONDS;
    pose.y += (velocity.x * sin + velocity.y * cos + this.#velocityBias.y) * TICK_SECONDS;
    pose.z += velocity.z * TICK_SECONDS;
  }
}
