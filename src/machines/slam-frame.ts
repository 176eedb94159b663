import { compose, fromPitch, fromPose, invert, toPose, type Transform } from "../basics/frames.ts";
import type { Pose } from "../basics/vectors.ts";
import type { Sensors } from "../vehicle/profile.ts";

/** SLAM takes its camera to look ahead, so the frame that it reports in is tilted to look down. */
const DOWN_IN_SLAM = fromPitch({ x: 0, y: 0, z: 0 }, Math.PI / 2);

/** Where a SLAM map lies in `map`. It is anchored by the first camera pose, unfiltered. */
export class SlamFrame {
  inMap: Transform;
  #downInMap: Transform;
  readonly #baseInCamera: Transform;

  constructor(
    { offset: [x, y, z], pitch }: NonNullable<Sensors["camera"]>,
    firstCamera: Transform,
    vehicle: Readonly<Pose>,
  ) {
    this.#baseInCamera = invert(fromPitch({ x, y, z }, pitch));
    const baseInSlam = compose(compose(DOWN_IN_SLAM, firstCamera), this.#baseInCamera);
    this.inMap = compose(fromPose(vehicle), invert(baseInSlam));
    this.#downInMap = compose(this.inMap, DOWN_IN_SLAM);
  }

  /** Carries the whole map by a motion in `map`. */
  move(step: Transform): void {
    this.inMap = compose(step, this.inMap);
    this.#downInMap = compose(this.inMap, DOWN_IN_SLAM);
  }

  /** The vehicle's pose in `map`, from the camera's as SLAM reports it. */
  locate(camera: Transform): Pose {
    return toPose(compose(compose(this.#downInMap, camera), this.#baseInCamera));
  }
}
