import { TICK_SECONDS } from "../../../basics/time.ts";
import { clamp, horizontalDistance, wrapAngle, type Point2, type Pose } from "../../../basics/vectors.ts";
import { zeroAxes } from "../../../vehicle/hydrodynamics.ts";
import { areaOf, type Limits } from "../../../vehicle/limits.ts";
import type { GroundProfile } from "../../../vehicle/media.ts";
import type { MotionSetpoint } from "../../../vehicle/outputs.ts";
import { approachSpeed, ramp, stoppingDistance } from "../approach.ts";
import { FenceGuard } from "../fence-guard.ts";
import type { Course } from "../leg.ts";
import type { PaceOptions } from "../pace.ts";
import type { Senses } from "../senses.ts";
import type { Demands, SteeredLeg, Steering } from "../steering.ts";
import { GroundLeg } from "./leg.ts";
import { Lookout } from "./lookout.ts";
import { turnRateFor, type Rolling } from "./wheel-guidance.ts";

/** Steers a vehicle on wheels: a speed and a yaw rate. With nothing asked of it, it brakes and stands. */
export class GroundSteering implements Steering, Rolling {
  /** The last position heard, carried on by the commands since. */
  readonly odom: Pose;
  hasPosition = false;
  speed = 0;
  yawRate = 0;
  fenced = false;
  obstacle: Readonly<Point2> | undefined;
  readonly #lookout: Lookout;
  readonly #fence: FenceGuard | undefined;
  readonly #command = zeroAxes();
  #heard: Readonly<Pose> | undefined;

  constructor(
    private readonly profile: GroundProfile,
    private readonly limits: Limits,
    private readonly senses: Senses,
    start: Readonly<Pose>,
  ) {
    const area = areaOf(limits);
    this.odom = { x: start.x, y: start.y, z: start.z, yaw: start.yaw };
    this.#lookout = new Lookout(profile);
    this.#fence = area && new FenceGuard(area);
  }

  get lastPosition(): Readonly<Point2> {
    return this.odom;
  }

  startLeg(course: Course, options: PaceOptions): SteeredLeg {
    return new GroundLeg(course, options, this.profile, this);
  }

  restart(): void {
    this.release();
    this.sense();
  }

  release(): void {
    this.speed = this.yawRate = 0;
  }

  idle(): void {
    this.sense();
  }

  sense(): void {
    const { position } = this.senses;
    const { odom } = this;
    this.hasPosition = position !== undefined;
    if (position && position !== this.#heard) {
      this.#heard = position;
      odom.x = position.x;
      odom.y = position.y;
      odom.z = position.z;
      odom.yaw = position.yaw;
      return;
    }
    odom.x += this.speed * Math.cos(odom.yaw) * TICK_SECONDS;
    odom.y += this.speed * Math.sin(odom.yaw) * TICK_SECONDS;
    odom.yaw = wrapAngle(odom.yaw + this.yawRate * TICK_SECONDS);
  }

  steer(demands: Readonly<Demands>, time: number): MotionSetpoint {
    const { motion, ground } = this.profile;
    const command = this.#command;
    this.#lookout.takeIn(this.senses.scan, this.odom);
    this.obstacle = undefined;
    if (demands.horizontal) this.#travel(demands.horizontal, time);
    else this.#follow(demands);
    const wanted = clamp(command.forward, -ground.reverseSpeed, motion.forward.speed);
    this.speed = ramp(this.speed, this.#withinFence(wanted), motion.forward.acceleration);
    const { turningRadius, yaw } = motion;
    const tightest = Math.min(yaw.speed, turningRadius > 0 ? Math.abs(this.speed) / turningRadius : Infinity);
    this.yawRate = clamp(ramp(this.yawRate, command.yaw, yaw.acceleration), -tightest, tightest);
    return {
      forward: this.speed,
      left: 0,
      up: 0,
      yawRate: this.yawRate,
      z: this.odom.z,
      pitch: undefined,
      roll: undefined,
      maxPitch: this.limits.maxPitch,
      forwardEffort: this.speed / motion.forward.speed,
      leftEffort: 0,
      yawEffort: this.yawRate / yaw.speed,
    };
  }

  #travel(leg: SteeredLeg, time: number): void {
    const command = this.#command;
    leg.steer(time, command);
    command.forward = clamp(command.forward, -this.#lookout.sightSpeed, this.#lookout.sightSpeed);
    const wanted = { speed: command.forward, yawRate: command.yaw };
    this.obstacle = this.#lookout.obstacleTo(
      wanted,
      this,
      this.odom,
      horizontalDistance(this.odom, leg.goal),
    );
    if (this.obstacle) command.forward = command.yaw = 0;
  }

  #follow({ twist, setpoints: { speed, heading } }: Readonly<Demands>): void {
    const { navigation } = this.profile;
    const command = this.#command;
    command.forward =
      twist?.speed ?? (speed === undefined ? 0 : ramp(this.speed, speed, navigation.forward.acceleration));
    const turns = heading !== undefined && this.hasPosition;
    command.yaw = twist?.yawRate ?? (turns ? turnRateFor(heading - this.odom.yaw, navigation.yaw) : 0);
  }

  /** Turning stays free, so there is always a way back. */
  #withinFence(speed: number): number {
    this.fenced = false;
    if (!this.#fence || speed === 0) return speed;
    const { forward } = this.profile.motion;
    const { odom } = this;
    const [way, size] = [Math.sign(speed), Math.abs(speed)];
    const reach = stoppingDistance(size, forward);
    const room = this.#fence.roomAhead(odom, way * Math.cos(odom.yaw), way * Math.sin(odom.yaw), reach);
    if (room === Infinity) return speed;
    this.fenced = true;
    return way * Math.min(size, approachSpeed(room, forward));
  }
}
