import { distance, horizontalDistance, type Pose, wrapAngle } from "../../../basics/vectors.ts";
import { swapAxes, swapYaw } from "../map-frame.ts";
import type { Outbox } from "../outbox.ts";
import { common } from "../wire/index.ts";

/** More than this from one pose to the next, in metres or radians, is a correction and not a movement. */
const JUMP = 0.5;
/** An estimate this many metres from the pose that was sent has another source. */
const ECHO = 1;

/** Tells the autopilot where it is. Until the executive has a pose to give, that is the start. */
export class ExternalPose {
  #last: Readonly<Pose>;
  #isStarted = false;
  #isFresh = false;
  #jumps = 0;

  constructor(
    private readonly outbox: Outbox,
    start: Readonly<Pose>,
  ) {
    this.#last = start;
  }

  /**
   * A filter that has only our pose gives it back with a ripple. The helm would take that for a current and steer
   * against it, which moves the pose, and so the ripple grows.
   */
  withoutRipple(estimate: Readonly<Pose>): Readonly<Pose> {
    const { x, y } = this.#last;
    return this.#isFresh && horizontalDistance(estimate, this.#last) < ECHO
      ? { ...estimate, x, y }
      : estimate;
  }

  tick(given: Readonly<Pose> | undefined, time: number): void {
    this.#isFresh = given !== undefined;
    this.#isStarted ||= this.#isFresh;
    if (this.#isStarted && !given) return;
    const pose = given ?? this.#last;
    if (distance(pose, this.#last) > JUMP || Math.abs(wrapAngle(pose.yaw - this.#last.yaw)) > JUMP)
      this.#jumps += 1;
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
