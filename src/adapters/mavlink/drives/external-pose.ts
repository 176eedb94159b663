import { distance, type Pose, wrapAngle } from "../../../basics/vectors.ts";
import { swapAxes, swapYaw } from "../map-frame.ts";
import type { Outbox } from "../outbox.ts";
import { common } from "../wire/index.ts";

/** More than this from one pose to the next, in metres or radians, is a correction and not a movement. */
const JUMP = 0.5;

/** Tells the autopilot where it is. Until the executive has a pose to give, that is the start. */
export class ExternalPose {
  #last: Readonly<Pose>;
  #isStarted = false;
  #jumps = 0;

  constructor(
    private readonly outbox: Outbox,
    start: Readonly<Pose>,
  ) {
    this.#last = start;
  }

  tick(given: Readonly<Pose> | undefined, time: number): void {
    if (this.#isStarted && !given) return;
    this.#isStarted = given !== undefined;
    const pose = given ?? this.#last;
    if (distance(pose, this.#last) > JUMP || Math.abs(wrapAngle(pose.yaw - this.#last.yaw)) > JUMP) this.#jumps += 1;
    this.#last = pose;
    this.outbox.send(common.VisionPositionEstimate, {
      usec: BigInt(Math.round(time * 1e6)),
      ...swapAxes(pose),
      yaw: swapYaw(pose.yaw),
      covariance: [NaN],
      resetCounter: this.#jumps % 256,
    });
  }
}
