import { clamp, horizontalDistance, wrapAngle, type Point2, type Pose } from "../../../basics/vectors.ts";
import type { BodyAxes } from "../../../vehicle/hydrodynamics.ts";
import type { GroundProfile } from "../../../vehicle/media.ts";
import type { LinearLimits } from "../../../vehicle/profile.ts";
import { approachSpeed, ramp } from "../approach.ts";
import { aheadOnLine, type Way } from "../guidance.ts";
import { RunIn } from "../run-in.ts";
import { isInsideTurn, TURN_ROOM } from "../turning.ts";

/** How a vehicle on wheels stands in this tick. */
export interface Rolling {
  readonly odom: Readonly<Pose>;
  readonly hasPosition: boolean;
  /** As last commanded. */
  readonly speed: number;
  /** The fence or a keep-out area slowed the last command. */
  readonly fenced: boolean;
  /** What the range sensor showed to be in the way of the last command. */
  readonly obstacle: Readonly<Point2> | undefined;
}

export interface WheelPace {
  readonly forward: LinearLimits;
  readonly tolerance: number;
}

/** How one kind of steering gets to a goal. */
export interface WheelGuidance {
  /** What it is making for now. */
  readonly target: Readonly<Point2>;
  /** The longest that it may manoeuvre without coming any nearer to that, in seconds. */
  readonly patience: number;
  steer(command: BodyAxes): void;
}

/** Turn rate for each radian off the course. */
const COURSE_GAIN = 2.5;

/** In radians off the course: past the first it stops to turn, and within the second it sets off again. */
const STOP_TO_TURN = 0.7;
const SET_OFF = 0.1;

/** Slower than this at the fence, in m/s, it is being held there. */
const HELD = 0.1;

/** The most that it turns through in one move backwards, in radians. */
const BACKING_TURN = 0.8;

export function turnRateFor(angle: number, limits: LinearLimits): number {
  const error = wrapAngle(angle);
  const most = Math.min(limits.speed, Math.abs(approachSpeed(error, limits)));
  return clamp(COURSE_GAIN * error, -most, most);
}

/** Turns on the spot to face the goal, then keeps to the straight line there. */
export class SkidGuidance implements WheelGuidance {
  readonly patience: number;
  readonly #from: Readonly<Point2>;
  readonly #aim: Point2 = { x: 0, y: 0 };
  #turning = true;
  #isThere = false;

  constructor(
    readonly target: Readonly<Point2>,
    private readonly way: Way,
    private readonly pace: WheelPace,
    private readonly profile: GroundProfile,
    private readonly rolling: Rolling,
  ) {
    this.patience = (2 * Math.PI) / profile.navigation.yaw.speed;
    this.#from = way.from ?? { ...rolling.odom };
  }

  steer(command: BodyAxes): void {
    const { target, pace } = this;
    const { navigation } = this.profile;
    const { odom, speed } = this.rolling;
    const gap = horizontalDistance(odom, target);
    // Well inside the tolerance, so that stopping and turning cannot carry it out again.
    this.#isThere = gap <= pace.tolerance * (this.#isThere ? 1 : 0.5);
    if (this.#isThere) {
      command.forward = 0;
      command.yaw = turnRateFor((this.way.heading ?? odom.yaw) - odom.yaw, navigation.yaw);
      return;
    }
    const aim = this.#aim;
    aheadOnLine(this.#from, target, odom, navigation.lookahead * Math.max(1, speed), aim);
    const offCourse = wrapAngle(Math.atan2(aim.y - odom.y, aim.x - odom.x) - odom.yaw);
    this.#turning = Math.abs(offCourse) > (this.#turning ? SET_OFF : STOP_TO_TURN);
    const wanted = Math.min(pace.forward.speed, approachSpeed(gap, pace.forward));
    command.forward = this.#turning ? 0 : ramp(speed, wanted, pace.forward.acceleration);
    command.yaw = turnRateFor(offCourse, navigation.yaw);
  }
}

/** For a vehicle with a turning circle. It backs to reach a goal inside that circle, or to turn at the fence. */
export class CarGuidance implements WheelGuidance {
  readonly patience: number;
  readonly #runIn: RunIn | undefined;
  readonly #aim: Point2 = { x: 0, y: 0 };
  /** The yaw at which it began to back. */
  #backingFrom: number | undefined;
  #tooTight = false;

  constructor(
    private readonly goal: Readonly<Point2>,
    private readonly way: Way,
    private readonly pace: WheelPace,
    private readonly profile: GroundProfile,
    private readonly rolling: Rolling,
  ) {
    const { turningRadius } = profile.motion;
    const slowest = Math.min(pace.forward.speed, profile.ground.reverseSpeed || Infinity);
    this.patience = (4 * Math.PI * turningRadius) / slowest;
    if (way.heading !== undefined) this.#runIn = new RunIn(goal, way.heading, turningRadius);
  }

  get target(): Readonly<Point2> {
    return this.#runIn && !this.#runIn.isRunning ? this.#runIn.entry : this.goal;
  }

  steer(command: BodyAxes): void {
    const { pace } = this;
    const { motion, navigation, ground } = this.profile;
    const { odom, speed } = this.rolling;
    const [aim, runIn, radius] = [this.#aim, this.#runIn, motion.turningRadius];
    runIn?.update(odom);
    const { target } = this;
    const from = runIn ? runIn.entry : (this.way.from ?? target);
    aheadOnLine(from, target, odom, Math.max(navigation.lookahead, radius, Math.abs(speed)), aim);
    const offCourse = wrapAngle(Math.atan2(aim.y - odom.y, aim.x - odom.x) - odom.yaw);
    this.#tooTight = this.#tooTight
      ? isInsideTurn(odom, target, TURN_ROOM * radius, 0)
      : isInsideTurn(odom, target, radius, pace.tolerance / 2);
    const backs = this.#mustBack(offCourse);
    // No faster than its yaw rate can take it round the tightest circle.
    const cornering = (navigation.yaw.speed * radius) / Math.min(1, Math.abs(offCourse));
    const arriving = approachSpeed(horizontalDistance(odom, target), pace.forward);
    const wanted = Math.min(pace.forward.speed, cornering, backs ? ground.reverseSpeed : arriving);
    command.forward = ramp(speed, backs ? -wanted : wanted, pace.forward.acceleration);
    // One that cannot reverse goes straight on until the goal is outside its circle.
    command.yaw = this.#tooTight && !backs ? 0 : turnRateFor(offCourse, navigation.yaw);
  }

  #mustBack(offCourse: number): boolean {
    const { odom, speed, fenced } = this.rolling;
    const isHeld = fenced && Math.abs(speed) < HELD;
    if (this.profile.ground.reverseSpeed === 0) return false;
    if (this.#backingFrom === undefined) {
      const isStuck = speed >= 0 && (this.#tooTight || isHeld) && Math.abs(offCourse) > SET_OFF;
      if (isStuck) this.#backingFrom = odom.yaw;
    } else if (speed < 0) {
      const hasTurned = Math.abs(wrapAngle(odom.yaw - this.#backingFrom)) > BACKING_TURN && !this.#tooTight;
      if (isHeld || hasTurned || Math.abs(offCourse) < SET_OFF) this.#backingFrom = undefined;
    }
    return this.#backingFrom !== undefined;
  }
}
