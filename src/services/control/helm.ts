import type { Point2, Pose } from "../../basics/vectors.ts";
import { SURFACE_DEPTH, type Limits } from "../../vehicle/limits.ts";
import { byMedium, swims } from "../../vehicle/media.ts";
import type { GimbalCommand, MotionSetpoint } from "../../vehicle/outputs.ts";
import type { Profile } from "../../vehicle/profile.ts";
import type { Speeds } from "../../vehicle/speeds.ts";
import { AirSteering } from "./air/steering.ts";
import type { Axis } from "./axes.ts";
import { AxisClaim, type Claim, type ClaimHost, type Target } from "./claim.ts";
import { GoalLeg, type GoalSurroundings } from "./goals/leg.ts";
import { GroundSteering } from "./ground/steering.ts";
import type { Course, Leg } from "./leg.ts";
import type { Restraint } from "./water/limit-clamp.ts";
import type { PaceOptions } from "./pace.ts";
import type { Senses } from "./senses.ts";
import { AXIS_OF, type Setpoints } from "./setpoints.ts";
import type { Demands, SteeredLeg, Steering } from "./steering.ts";
import { WaterSteering } from "./water/steering.ts";

export type { Claim, Leg, Setpoints, Target };

const SETPOINT_NAMES = Object.keys(AXIS_OF) as (keyof Setpoints)[];

const GIMBAL_STOP: GimbalCommand = { mode: "rate", pitch: 0, yaw: 0 };

/** Turns the legs of whoever holds the axes into one setpoint a tick, within the mission's limits. */
export class Helm {
  readonly #senses: Senses;
  readonly #steering: Steering;
  readonly #host: ClaimHost = {
    position: (): Readonly<Point2> => this.#senses.position ?? this.#steering.lastPosition,
    takesSetpoints: (): boolean => !this.#senses.goals?.only,
    start: (course, options): SteeredLeg => this.#startLeg(course, options),
    keep: (axes, setpoints): void => {
      for (const name of SETPOINT_NAMES)
        if (axes.includes(AXIS_OF[name])) this.#demands.setpoints[name] = setpoints[name];
      if (axes.includes("horizontal")) this.#demands.twist = this.#demands.flight = undefined;
    },
    steer: (speed, yawRate): void => {
      this.#demands.setpoints.speed = this.#demands.setpoints.heading = undefined;
      this.#demands.twist = { speed, yawRate };
    },
    fly: (command): void => {
      this.#demands.flight = command;
    },
    point: (command): void => {
      this.#gimbal = command;
    },
    free: (axes): void => {
      this.#host.keep(axes, {});
      if (axes.includes("heading")) this.#demands.headingOnly = false;
    },
  };
  #demands = noDemands();
  readonly #whilePaused = noDemands();
  #inControl = false;
  #speeds: Speeds = {};
  #gimbal: GimbalCommand | undefined;

  /** `sendGoal` is used once the senses say that the vehicle steers itself. */
  constructor(
    private readonly profile: Profile,
    private readonly limits: Limits,
    senses: Senses,
    start: Readonly<Pose>,
    private readonly sendGoal?: GoalSurroundings["send"],
  ) {
    this.#senses = senses;
    this.#steering = byMedium<Steering>(profile, {
      water: (water) => new WaterSteering(water, limits, senses, start),
      ground: (ground) => new GroundSteering(ground, limits, senses, start),
      air: (air) => new AirSteering(air, limits, senses, start),
    });
  }

  /** The motion model's pose: one live object. */
  get odom(): Readonly<Pose> {
    return this.#steering.odom;
  }

  get inControl(): boolean {
    return this.#inControl;
  }

  /** The limit that made the last pitch shallower than its setpoint. */
  get pitchRestraint(): Restraint | undefined {
    return this.#steering.pitchRestraint;
  }

  get speeds(): Speeds {
    return this.#speeds;
  }

  /** For the legs under way too. */
  setSpeeds(speeds: Speeds): void {
    this.#speeds = speeds;
    this.#demands.horizontal?.cruiseAt(speeds);
    this.#demands.vertical?.cruiseAt(speeds);
  }

  takeControl(): void {
    if (this.#inControl) return;
    this.#inControl = true;
    this.restart();
  }

  /** Starts afresh, at rest at the fused pose: for a vehicle that has not been obeying. Legs go on from there. */
  restart(): void {
    this.#steering.restart();
  }

  releaseControl(): void {
    this.#inControl = false;
    this.#steering.release();
    failForControl(this.#demands.horizontal);
    failForControl(this.#demands.vertical);
  }

  /** The caller sees to it that nobody holds these axes. */
  claim(owner: string, axes: readonly Axis[]): Claim {
    if (axes.includes("heading")) this.#demands.headingOnly = !axes.includes("horizontal");
    return new AxisClaim(owner, axes, this.#host);
  }

  /**
   * Sets every leg and setpoint aside, so that another tree can drive for a while. The function that it returns
   * brings them back. Meanwhile their owners must not be ticked, though they may be halted.
   */
  suspend(): () => void {
    const demands = this.#demands;
    demands.twist = demands.flight = undefined;
    demands.horizontal?.withdraw?.();
    this.#demands = noDemands();
    return (): void => {
      this.#demands = demands;
      demands.horizontal?.resume();
      demands.vertical?.resume();
    };
  }

  /** While `paused`, every axis holds still and legs wait; `missionTime` must then stand still too. */
  tick(missionTime: number, paused: boolean): MotionSetpoint | undefined {
    const steering = this.#steering;
    const demands = this.#demands;
    let setpoint: MotionSetpoint | undefined;
    if (this.#inControl) {
      steering.sense();
      if (paused) {
        this.#whilePaused.headingOnly = demands.headingOnly;
        demands.horizontal?.withdraw?.();
      } else this.#reviewLegs(missionTime);
      setpoint = steering.steer(paused ? this.#whilePaused : demands, missionTime);
    } else steering.idle();
    demands.twist = demands.flight = undefined;
    return setpoint;
  }

  /** Call once a tick. Angles are repeated; rates that are not renewed are followed by one command to stop. */
  takeGimbalCommand(): GimbalCommand | undefined {
    const command = this.#gimbal;
    if (command?.mode === "rate") this.#gimbal = command === GIMBAL_STOP ? undefined : GIMBAL_STOP;
    return command;
  }

  #startLeg(course: Course, options: PaceOptions): SteeredLeg {
    const leg = this.#legFor(course, options);
    leg.cruiseAt(this.#speeds);
    if (!this.#inControl) failForControl(leg);
    else if (!course.horizontal && !course.vertical) leg.status = "arrived";
    else {
      if (course.horizontal) this.#demands.horizontal = leg;
      if (course.vertical) this.#demands.vertical = leg;
    }
    return leg;
  }

  #legFor(course: Course, options: PaceOptions): SteeredLeg {
    const { profile, limits, sendGoal: send } = this;
    const taking = this.#senses.goals;
    const ownLeg = (): SteeredLeg => this.#steering.startLeg(course, options);
    if (taking && send && course.horizontal)
      return new GoalLeg(course, options, { profile, limits, senses: this.#senses, taking, send, ownLeg });
    const leg = ownLeg();
    // With no goal the vehicle floats, so the surface is the one depth worth waiting for.
    const dives = course.vertical === "floor" || (course.vertical && course.point.z < -SURFACE_DEPTH);
    if (taking?.only && swims(profile) && dives)
      leg.fail(
        "not-on-link",
        "This vehicle takes only goals, so it can change depth only on its way to a place.",
      );
    return leg;
  }

  #reviewLegs(time: number): void {
    const demands = this.#demands;
    const { horizontal, vertical } = demands;
    if (horizontal?.status === "running") horizontal.review(time);
    if (vertical !== horizontal && vertical?.status === "running") vertical.review(time);
    if (horizontal?.status !== "running") demands.horizontal = undefined;
    if (vertical?.status !== "running") demands.vertical = undefined;
    if (vertical?.status === "arrived") this.#steering.keepHeight?.(vertical.goal.z);
    if (horizontal?.status === "arrived") this.#steering.keepPlace?.(horizontal.goal);
  }
}

function failForControl(leg: SteeredLeg | undefined): void {
  leg?.fail("not-in-control", "Sortie is not in control of the vehicle.");
}

/** With every field present, so that all have one shape. */
function noDemands(): Demands {
  return {
    horizontal: undefined,
    vertical: undefined,
    setpoints: {
      heading: undefined,
      speed: undefined,
      z: undefined,
      altitude: undefined,
      pitch: undefined,
      roll: undefined,
    },
    twist: undefined,
    flight: undefined,
    headingOnly: false,
  };
}
