import { compose, fromPitch, fromPose, invert, type Transform } from "../basics/frames.ts";
import { Random } from "../basics/random.ts";
import { clamp, type Pose } from "../basics/vectors.ts";
import type { Attitude, SlamPose } from "../vehicle/inputs.ts";
import type { Profile } from "../vehicle/profile.ts";
import type { Hull } from "./hull.ts";

/** The standard deviation of the battery gauge, as a share of a full charge. */
const GAUGE_NOISE = 0.002;

/** SLAM's heading errs by this many radians for each metre that its position does. */
const HEADING_NOISE_PER_METRE = 0.2;

/** Noisy readings of the truth. Each sensor has random numbers of its own, so losing one changes no other. */
export class Sensors {
  readonly #figures: Profile["sensors"];
  readonly #body: Hull;
  readonly #barometer: Random;
  readonly #altimeter: Random;
  readonly #camera: Random;
  readonly #gauge: Random;
  readonly #cameraInBase: Transform;
  /** `map`, as seen from where the camera was when tracking began. */
  #mapInSlam: Transform | undefined;

  constructor({ sensors }: Profile, body: Hull, seed: number) {
    const [x, y, z] = sensors.camera.offset;
    this.#figures = sensors;
    this.#body = body;
    this.#barometer = new Random(seed, "barometer");
    this.#altimeter = new Random(seed, "altimeter");
    this.#camera = new Random(seed, "camera");
    this.#gauge = new Random(seed, "battery gauge");
    this.#cameraInBase = fromPitch({ x, y, z }, sensors.camera.pitch);
  }

  imu(): Attitude {
    const { roll, pitch, yawRate } = this.#body;
    return { roll, pitch, yawRate };
  }

  depth(): number {
    return this.#figures.depthNoise * this.#barometer.normal() - this.#body.pose.z;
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

  slam(time: number): SlamPose | undefined {
    const { range, noise } = this.#figures.camera;
    const { altitude, pose } = this.#body;
    if (range === 0 || altitude > range) return undefined;
    // The first picture defines the frame, so it has no error.
    const camera = compose(fromPose(this.#mapInSlam ? this.#blur(pose, noise) : pose), this.#cameraInBase);
    this.#mapInSlam ??= invert(camera);
    return { time, camera: compose(this.#mapInSlam, camera) };
  }

  #blur({ x, y, z, yaw }: Readonly<Pose>, noise: number): Pose {
    const random = this.#camera;
    return {
      x: x + noise * random.normal(),
      y: y + noise * random.normal(),
      z: z + noise * random.normal(),
      yaw: yaw + noise * HEADING_NOISE_PER_METRE * random.normal(),
    };
  }
}
