import { clamp, type Point2, type Pose } from "../../basics/vectors.ts";
import { zeroAxes } from "../../vehicle/hydrodynamics.ts";
import { areaOf, type Limits } from "../../vehicle/limits.ts";
import type { MotionSetpoint } from "../../vehicle/outputs.ts";
import type { Profile } from "../../vehicle/profile.ts";
import type { Axis } from "./axes.ts";
import { Circler } from "./circler.ts";
import { AxisClaim, type Claim, type ClaimHost, type Target } from "./claim.ts";
import { RunningLeg, type Course, type Leg } from "./leg.ts";
import { LimitClamp, type Restraint } from "./limit-clamp.ts";
import { ramp } from "./follower.ts";
import { effortOf, MotionModel } from "./motion-model.ts";
import type { PaceOptions } from "./pace.ts";
import { AXIS_OF, followHeight, turnTowards, type Setpoints } from "./setpoints.ts";
import { Situation, type Senses } from "./situation.ts";
import { StationKeeper } from "./station-keeper.ts";

export type { Axis, Claim, Leg, Senses, Setpoints, Target };

/** How far the depth target may stray from the measured depth, so that it cannot wind up. */
const DEPTH_LEASH = 0.75;

const SETPOINT_NAMES = Object.keys(AXIS_OF) as (keyof Setpoints)[];
const NO_SETPOINTS: Readonly<Setpoints> = noSetpoints();

/** Turns the legs of whoever holds the axes into one setpoint a tick, within the mission's limits. */
export class Helm {
  readonly #profile: Profile;
  readonly #senses: Senses;
  readonly #model: MotionModel;
  readonly #situation: Situation;
  readonly #keeper: StationKeeper;
  /** Holds the horizontal axes. */
  readonly #anchor: Pick<StationKeeper, "leaveSpot" | "holdHorizontal">;
  readonly #limits: LimitClamp;
  readonly #command = zeroAxes();
  /** A claim on the heading without the position, which station keeping must then not turn. */
  #headingOnly = false;
  readonly #host: ClaimHost = {
    position: (): Readonly<Point2> => this.#senses.position ?? this.#situation.pose,
    start: (course, options): RunningLeg => this.#startLeg(course, options),
    keep: (axes, setpoints): void => {
      for (const name of SETPOINT_NAMES)
        if (axes.includes(AXIS_OF[name])) this.#setpoints[name] = setpoints[name];
    },
    steer: (speed, yawRate): void => {
      this.#twist = { speed, yawRate };
    },
    free: (axes): void => {
      this.#host.keep(axes, {});
      if (axes.includes("heading")) this.#headingOnly = false;
    },
  };
  /** The same leg is in both while it moves in three dimensions. */
  #horizontalLeg: RunningLeg | undefined;
  #verticalLeg: RunningLeg | undefined;
  #setpoints = noSetpoints();
  #twist: { speed: number; yawRate: number } | undefined;
  #inControl = false;

  constructor(profile: Profile, limits: Limits, senses: Senses, start: Readonly<Pose>) {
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

  /** The motion model's pose: one live object. */
  get odom(): Readonly<Pose> {
    return this.#model.pose;
  }

  get inControl(): boolean {
    return this.#inControl;
  }

  /** The limit that made the last pitch shallower than its setpoint. */
  get pitchRestraint(): Restraint | undefined {
    return this.#limits.pitch;
  }

  takeControl(): void {
    if (this.#inControl) return;
    this.#inControl = true;
    this.restart();
  }

  /** Starts afresh, at rest at the fused pose: for a vehicle that has not been obeying. Legs go on from there. */
  restart(): void {
    const { position, depth } = this.#senses;
    this.#model.restart(position ?? { ...this.odom, z: depth === undefined ? this.odom.z : -depth });
    this.#situation.forgetDrift();
    this.#situation.floor.forget();
    this.#anchor.leaveSpot();
    this.#keeper.leaveHeight();
  }

  releaseControl(): void {
    this.#inControl = false;
    this.#model.command(zeroAxes());
    failForControl(this.#horizontalLeg);
    failForControl(this.#verticalLeg);
  }

  /** The caller sees to it that nobody holds these axes. */
  claim(owner: string, axes: readonly Axis[]): Claim {
    if (axes.includes("heading")) this.#headingOnly = !axes.includes("horizontal");
    return new AxisClaim(owner, axes, this.#host);
  }

  /**
   * Sets every leg and setpoint aside, so that another tree can drive for a while. The function that it returns
   * brings them back. Meanwhile their owners must not be ticked, though they may be halted.
   */
  suspend(): () => void {
    const [horizontal, vertical, setpoints, headingOnly] = [
      this.#horizontalLeg,
      this.#verticalLeg,
      this.#setpoints,
      this.#headingOnly,
    ];
    [this.#horizontalLeg, this.#verticalLeg, this.#setpoints, this.#headingOnly] = [
      undefined,
      undefined,
      noSetpoints(),
      false,
    ];
    return (): void => {
      [this.#horizontalLeg, this.#verticalLeg, this.#setpoints, this.#headingOnly] = [
        horizontal,
        vertical,
        setpoints,
        headingOnly,
      ];
      horizontal?.resume();
      vertical?.resume();
    };
  }

  /** While `paused`, every axis holds still and legs wait; `missionTime` must then stand still too. */
  tick(missionTime: number, paused: boolean): MotionSetpoint | undefined {
    const model = this.#model;
    model.advance();
    if (!this.#inControl) {
      model.respond();
      return undefined;
    }
    const situation = this.#situation;
    situation.update(this.#senses);
    if (situation.hasDepth) {
      const { z } = situation.pose;
      model.pose.z = Math.min(0, clamp(model.pose.z, z - DEPTH_LEASH, z + DEPTH_LEASH));
    }
    const setpoints = paused ? NO_SETPOINTS : this.#setpoints;
    if (paused) this.#steer(undefined, undefined, setpoints, missionTime);
    else {
      this.#reviewLegs(missionTime);
      this.#steer(this.#horizontalLeg, this.#verticalLeg, setpoints, missionTime);
    }
    if (this.#twist && !paused) {
      this.#anchor.leaveSpot();
      this.#command.forward = Math.max(this.#twist.speed, this.#profile.motion.leastSpeed || -Infinity);
      this.#command.yaw = this.#twist.yawRate;
    }
    this.#twist = undefined;
    this.#limits.apply(this.#command, (setpoints.heading ?? setpoints.speed) !== undefined);
    model.command(this.#command);
    model.respond();
    return this.#setpoint(setpoints);
  }

  #startLeg(course: Course, options: PaceOptions): RunningLeg {
    const leg = new RunningLeg(course, options, this.#profile, this.#situation);
    if (!this.#inControl) failForControl(leg);
    else if (!course.horizontal && !course.vertical) leg.status = "arrived";
    else {
      if (course.horizontal) this.#horizontalLeg = leg;
      if (course.vertical) this.#verticalLeg = leg;
    }
    return leg;
  }

  #reviewLegs(time: number): void {
    const horizontal = this.#horizontalLeg;
    const vertical = this.#verticalLeg;
    if (horizontal?.status === "running") horizontal.review(time, this.#limits);
    if (vertical !== horizontal && vertical?.status === "running") vertical.review(time, this.#limits);
    if (horizontal?.status !== "running") this.#horizontalLeg = undefined;
    if (vertical?.status !== "running") this.#verticalLeg = undefined;
    if (vertical?.status === "arrived") this.#keeper.keepHeight(vertical.goal.z);
  }

  #steer(
    horizontal: RunningLeg | undefined,
    vertical: RunningLeg | undefined,
    setpoints: Readonly<Setpoints>,
    time: number,
  ): void {
    const keeper = this.#keeper;
    const command = this.#command;
    if (horizontal) {
      this.#anchor.leaveSpot();
      horizontal.steer(time, command);
    } else this.#holdHorizontal(setpoints);
    if (vertical) {
      keeper.leaveHeight();
      if (vertical !== horizontal) vertical.steer(time, command);
    } else if (followHeight(setpoints, this.#profile, this.#situation, command)) keeper.leaveHeight();
    else keeper.holdVertical(command);
  }

  #holdHorizontal({ heading, speed }: Readonly<Setpoints>): void {
    const [command, profile] = [this.#command, this.#profile];
    const { leastSpeed } = profile.motion;
    const travels = speed !== undefined || (heading !== undefined && leastSpeed > 0);
    if (travels) {
      this.#anchor.leaveSpot();
      command.forward = ramp(
        this.#model.forward.velocity,
        Math.max(speed ?? 0, leastSpeed),
        profile.navigation.forward.acceleration,
      );
      command.left = command.yaw = 0;
    } else {
      // Whoever holds both axes would rather keep its place than its heading.
      this.#anchor.holdHorizontal(command, !this.#headingOnly);
    }
    if (heading !== undefined) command.yaw = turnTowards(heading, profile, this.#situation);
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

function failForControl(leg: RunningLeg | undefined): void {
  leg?.fail("not-in-control", "Sortie is not in control of the vehicle.");
}

/** With every field present, so that all have one shape. */
function noSetpoints(): Setpoints {
  return {
    heading: undefined,
    speed: undefined,
    z: undefined,
    altitude: undefined,
    pitch: undefined,
    roll: undefined,
  };
}
