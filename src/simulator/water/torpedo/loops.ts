import { TICK_SECONDS } from "../../../basics/time.ts";
import { clamp } from "../../../basics/vectors.ts";
import { hoverForce, rpmForSpeed } from "../../../vehicle/hydrodynamics.ts";
import type { Trim } from "../../../vehicle/inputs.ts";
import type { WaterProfile } from "../../../vehicle/media.ts";
import type { MotionSetpoint } from "../../../vehicle/outputs.ts";
import type { Loops } from "../../plant.ts";
import type { Estimator } from "../estimator.ts";
import { ELEVATOR_ANGLE, RUDDER_RESERVE, TRIM_ANGLE } from "./hull.ts";
import type { TorpedoHull } from "./hull.ts";

/** Climb for each metre off the depth, and for each m/s off the climb; turn rate for each radian off the heading. */
const DEPTH_GAIN = 0.4;
const CLIMB_GAIN = 1;
const HEADING_GAIN = 0.8;

/** The heading to hold stays this near the real one, in radians, so that it cannot wind up in a hard turn. */
const HEADING_LEASH = 0.25;

/** The climb, in m/s, at which the tank is asked for all that it has. */
const FULL_TANK_CLIMB = 0.6;

/** With no setpoint, as a vehicle's own default. */
const OWN_PITCH_LIMIT = 0.3;

/** The torpedo's own controllers: rpm for speed, rudder for heading, and tank, weight and elevator for depth. */
export class TorpedoLoops implements Loops {
  readonly #manual: Partial<Record<Trim, number>> = {};
  /** The tank's setting at which the dry hull neither rises nor sinks. */
  readonly #neutral: number;
  readonly #rpmPerSpeed: number;
  #z = 0;
  #heading = 0;

  constructor(
    private readonly profile: WaterProfile,
    private readonly body: TorpedoHull,
    private readonly estimator: Estimator,
  ) {
    this.#neutral = 0.5 - hoverForce(profile.body) / (2 * Math.max(profile.actuators.buoyancy, 1e-9));
    this.#rpmPerSpeed = rpmForSpeed(profile, 1);
  }

  holdHere(): void {
    this.#z = this.estimator.pose.z;
    this.#heading = this.estimator.gyroHeading;
  }

  setTrim(trim: Trim, value: number | undefined): string | undefined {
    const least = trim === "vbs" ? 0 : -1;
    if (value !== undefined && !(value >= least && value <= 1))
      return `${trim} takes a value from ${least} to 1`;
    this.#manual[trim] = value;
    return undefined;
  }

  /** With the tank empty and the weights centred, it floats up. */
  idle(): void {
    const { body } = this;
    body.propellers.give(0, body.time);
    body.rudder = body.elevator = 0;
    body.trims.vbs.wanted = body.trims.lcg.wanted = body.trims.tcg.wanted = 0;
    this.#manual.vbs = this.#manual.lcg = this.#manual.tcg = undefined;
  }

  recover(): void {
    this.idle();
  }

  obey({ forward, yawRate, z, up, pitch, roll, maxPitch }: MotionSetpoint): void {
    const { body } = this;
    body.propellers.give(forward * this.#rpmPerSpeed, body.time);
    this.#z = z;
    this.#steer(yawRate);
    this.#dive(up, pitch, maxPitch);
    this.#trim("tcg", -(roll ?? 0) / TRIM_ANGLE);
  }

  /** The propellers are given nothing, so their last command lapses and the tank alone keeps the depth. */
  wait(): void {
    this.#steer(0);
    this.#dive(0, undefined, OWN_PITCH_LIMIT);
  }

  holdByHand(): void {
    this.wait();
  }

  #steer(turnAsked: number): void {
    const { body } = this;
    const { gyroHeading } = this.estimator;
    const error = clamp(this.#heading - gyroHeading, -HEADING_LEASH, HEADING_LEASH);
    this.#heading = gyroHeading + error + turnAsked * TICK_SECONDS;
    const fullTurn = (Math.max(body.speed, 0.1) * RUDDER_RESERVE) / this.profile.motion.turningRadius;
    body.rudder = (turnAsked + HEADING_GAIN * error) / fullTurn;
  }

  #dive(climbAsked: number, pitchAsked: number | undefined, maxPitch: number): void {
    const { body } = this;
    const wanted = climbAsked + DEPTH_GAIN * (this.#z - this.estimator.pose.z);
    const climb = wanted + CLIMB_GAIN * (wanted - body.velocity.z);
    const byPitch = -Math.asin(clamp((climb - body.heave) / Math.max(body.speed, 0.3), -1, 1));
    const pitch = pitchAsked ?? clamp(byPitch, -maxPitch, maxPitch);
    // With its pitch given, or too slow to dive by it, the vehicle has only the tank.
    const tankShare = pitchAsked === undefined ? 1 - 0.7 * body.finAuthority : 3;
    this.#trim("vbs", clamp(this.#neutral - (0.5 * tankShare * climb) / FULL_TANK_CLIMB, 0, 1));
    // The weight is slow, so the elevator makes up the difference; alone, it would leave none for the fins to undo.
    this.#trim("lcg", ((pitchAsked === undefined ? 0.3 : 1) * pitch) / TRIM_ANGLE);
    const isTrimmedByHand = this.#manual.lcg !== undefined && pitchAsked === undefined;
    const shortfall = pitch - TRIM_ANGLE * (isTrimmedByHand ? 0 : body.trims.lcg.position);
    body.elevator = shortfall / (ELEVATOR_ANGLE * Math.max(body.finAuthority, 0.1));
  }

  #trim(trim: Trim, wanted: number): void {
    this.body.trims[trim].wanted = this.#manual[trim] ?? clamp(wanted, -1, 1);
  }
}
