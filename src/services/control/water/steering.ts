import { clamp, type Point2, type Pose } from "../../../basics/vectors.ts";
import { zeroAxes } from "../../../vehicle/hydrodynamics.ts";
import { areaOf, type Limits } from "../../../vehicle/limits.ts";
import type { WaterProfile } from "../../../vehicle/media.ts";
import type { MotionSetpoint } from "../../../vehicle/outputs.ts";
import { ramp } from "../approach.ts";
import type { Course } from "../leg.ts";
import type { PaceOptions } from "../pace.ts";
import type { Senses } from "../senses.ts";
import { followHeight, turnTowards, type Setpoints } from "../setpoints.ts";
import type { Demands, SteeredLeg, Steering } from "../steering.ts";
import { Circler } from "./circler.ts";
import { WaterLeg } from "./leg.ts";
import { LimitClamp, type Restraint } from "./limit-clamp.ts";
import { effortOf, MotionModel } from "./motion-model.ts";
import { Situation } from "./situation.ts";
import { StationKeeper } from "./station-keeper.ts";

/** How far the depth target may stray from the measured depth, so that it cannot wind up. */
const DEPTH_LEASH = 0.75;

/** Steers a hull through a motion model, against the current, and keeps station on the axes that are free. */
export class WaterSteering implements Steering {
  readonly #profile: WaterProfile;
  readonly #senses: Senses;
  readonly #model: MotionModel;
  readonly #situation: Situation;
  readonly #keeper: StationKeeper;
  /** Holds the horizontal axes. */
  readonly #anchor: Pick<StationKeeper, "leaveSpot" | "holdHorizontal">;
  readonly #limits: LimitClamp;
  readonly #command = zeroAxes();

  constructor(profile: WaterProfile, limits: Limits, senses: Senses, start: Readonly<Pose>) {
    this.#profile = profile;
    this.#senses = senses;
    this.#model = new MotionModel(profile, start);
    this.#situation = new Situation(this.#model);
    this.#keeper = new StationKeeper(profile, this.#situation);
    this.#limits = new LimitClamp(limits, profile.motion, this.#situation);
    this.#anchor =
      profile.motion.turningRadius > 0
        ? new Circler(profile, areaOf(limits), this.#limits.shoal, this.#situation)
        : this.#keeper;
  }

  get odom(): Readonly<Pose> {
    return this.#model.pose;
  }

  get lastPosition(): Readonly<Point2> {
    return this.#situation.pose;
  }

  get pitchRestraint(): Restraint | undefined {
    return this.#limits.pitch;
  }

  startLeg(course: Course, options: PaceOptions): SteeredLeg {
    return new WaterLeg(course, options, this.#profile, this.#situation, this.#limits);
  }

  restart(): void {
    const { position, depth } = this.#senses;
    this.#model.restart(position ?? { ...this.odom, z: depth === undefined ? this.odom.z : -depth });
    this.#situation.forgetDrift();
    this.#situation.floor.forget();
    this.#anchor.leaveSpot();
    this.#keeper.leaveHeight();
  }

  release(): void {
    this.#model.command(zeroAxes());
  }

  idle(): void {
    this.#model.advance();
    this.#model.respond();
  }

  sense(): void {
    const model = this.#model;
    const situation = this.#situation;
    model.advance();
    situation.update(this.#senses);
    if (!situation.hasDepth) return;
    const { z } = situation.pose;
    model.pose.z = Math.min(0, clamp(model.pose.z, z - DEPTH_LEASH, z + DEPTH_LEASH));
  }

  keepHeight(z: number): void {
    this.#keeper.keepHeight(z);
  }

  steer(demands: Readonly<Demands>, time: number): MotionSetpoint {
    const { horizontal, vertical, setpoints, twist } = demands;
    const keeper = this.#keeper;
    const command = this.#command;
    if (horizontal) {
      this.#anchor.leaveSpot();
      horizontal.steer(time, command);
    } else this.#holdHorizontal(demands);
    if (vertical) {
      keeper.leaveHeight();
      if (vertical !== horizontal) vertical.steer(time, command);
    } else if (followHeight(setpoints, this.#profile, this.#situation, command)) keeper.leaveHeight();
    else keeper.holdVertical(command);
    this.#limits.apply(command, (twist ?? setpoints.heading ?? setpoints.speed) !== undefined);
    this.#model.command(command);
    this.#model.respond();
    return this.#setpoint(setpoints);
  }

  #holdHorizontal({ setpoints, twist, headingOnly }: Readonly<Demands>): void {
    const { heading, speed = twist?.speed } = setpoints;
    const [command, profile] = [this.#command, this.#profile];
    const { leastSpeed } = profile.motion;
    const travels = speed !== undefined || (heading !== undefined && leastSpeed > 0);
    if (travels) {
      this.#anchor.leaveSpot();
      command.forward = ramp(
        this.#model.forward.velocity,
        twist && leastSpeed === 0 ? twist.speed : Math.max(speed ?? 0, leastSpeed),
        profile.navigation.forward.acceleration,
      );
      command.left = command.yaw = 0;
    } else {
      // Whoever holds both axes would rather keep its place than its heading.
      this.#anchor.holdHorizontal(command, !headingOnly);
    }
    // Once it is let go, the heading to keep is the one that it was left on.
    if (heading !== undefined) this.#keeper.leaveHeading();
    if (twist) command.yaw = twist.yawRate;
    else if (heading !== undefined) command.yaw = turnTowards(heading, profile, this.#situation);
  }

  #setpoint({ pitch, roll }: Readonly<Setpoints>): MotionSetpoint {
    const { forward, left, up, yaw, pose } = this.#model;
    const { thrust, body } = this.#profile;
    const { maxPitch, maxRoll } = this.#limits.limits;
    // The model's velocity turns with the hull for free. A real one needs this force, or it skids in every turn.
    const swing = body.mass * yaw.velocity;
    return {
      forward: forward.velocity,
      left: left.velocity,
      up: up.velocity,
      yawRate: yaw.velocity,
      z: Math.max(pose.z, this.#limits.lowestZ),
      pitch: this.#limits.clampPitch(pitch),
      roll: roll === undefined ? roll : clamp(roll, -maxRoll, maxRoll),
      maxPitch,
      forwardEffort: effortOf(forward.heldForce - swing * left.velocity, thrust.horizontal, thrust.scale),
      leftEffort: effortOf(left.heldForce + swing * forward.velocity, thrust.horizontal, thrust.scale),
      yawEffort: effortOf(yaw.force, thrust.yaw, thrust.scale),
    };
  }
}
