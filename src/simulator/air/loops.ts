import { longerThan, TICK_SECONDS } from "../../basics/time.ts";
import { clamp, livePoint, norm, wrapAngle, ZERO, type Point3 } from "../../basics/vectors.ts";
import { COMMAND_LAPSE, REST_HEIGHT, YAW_GAIN } from "../../vehicle/air.ts";
import type { Trim } from "../../vehicle/inputs.ts";
import type { AirProfile } from "../../vehicle/media.ts";
import type { FlightCommand, MotionSetpoint } from "../../vehicle/outputs.ts";
import type { Loops } from "../plant.ts";
import type { Airframe } from "./airframe.ts";

const AXES = ["x", "y", "z"] as const;
const VERTICAL_DAMPING = 1.1;

/** How long the autopilot takes to lean into a change of wind or speed, in seconds. */
const LEAN_SECONDS = 0.5;
/** Slower than this, in m/s, it has stopped, and holds its place. */
const STOPPED = 0.1;
/** A take-off ends this near to its height, in metres. */
const CLIMBED = 0.1;
/** The speed of the autopilot's own climbs and descents, for each metre that is left. */
const APPROACH_GAIN = 1.5;

/** A multirotor's position controller, and the take-off, hold and landing that its autopilot flies by itself. */
export class FlightLoops implements Loops {
  /** Without a position it can only keep level, and goes where the wind takes it. */
  isLocated = true;
  readonly #lean = livePoint();
  /** Of the newest setpoint. */
  #age = 0;
  #last: FlightCommand | undefined;
  #station: Point3 | undefined;
  #climbTo: number | undefined;

  constructor(
    private readonly profile: AirProfile,
    private readonly body: Airframe,
  ) {}

  /** Call on each tick, before the way of moving. */
  count(heard: boolean): void {
    this.#age = heard ? 0 : this.#age + TICK_SECONDS;
    if (heard) this.#last = undefined;
  }

  takeOff(z: number): string | undefined {
    if (this.body.airborne) return "already flying";
    if (!this.isLocated) return "it has no position estimate";
    if (z <= REST_HEIGHT) return "that height is not above the ground";
    this.#climbTo = z;
    return undefined;
  }

  holdHere(): void {
    this.#last = this.#station = this.#climbTo = undefined;
  }

  idle(): void {
    this.body.demand.running = false;
  }

  obey(setpoint: MotionSetpoint): void {
    const { flight, forward, left, up, yawRate } = setpoint;
    const { pose, airborne } = this.body;
    if (this.#climbTo !== undefined || !airborne || longerThan(this.#age, COMMAND_LAPSE)) {
      this.wait();
      return;
    }
    this.#station = undefined;
    this.#last = flight;
    if (flight) {
      this.#follow(flight);
      return;
    }
    const [cos, sin] = [Math.cos(pose.yaw), Math.sin(pose.yaw)];
    const velocity = { x: forward * cos - left * sin, y: forward * sin + left * cos, z: up };
    this.#drive(undefined, velocity, ZERO, yawRate);
  }

  wait(): void {
    if (this.#climbTo !== undefined) this.#climb(this.#climbTo);
    else if (!this.body.airborne) this.idle();
    else if (this.#last?.mode === "position") this.#follow(this.#last);
    else this.#drive(this.#stationOnceStopped(), ZERO, ZERO, 0);
  }

  recover(): void {
    const { pose, airborne } = this.body;
    if (!airborne) {
      this.idle();
      return;
    }
    const { descentSpeed, landingSpeed, landingHeight } = this.profile.air;
    const speed = clamp(APPROACH_GAIN * (pose.z - landingHeight), landingSpeed, descentSpeed);
    this.#moveVertically(-speed);
  }

  holdByHand(): void {
    this.wait();
  }

  setTrim(trim: Trim): string {
    return `this vehicle has no ${trim}`;
  }

  #climb(z: number): void {
    const left = z - this.body.pose.z;
    if (left < CLIMBED) this.#climbTo = undefined;
    this.#moveVertically(Math.min(APPROACH_GAIN * left + CLIMBED, this.profile.navigation.up.speed));
    if (this.#climbTo === undefined && this.#station) this.#station.z = z;
  }

  #moveVertically(speed: number): void {
    const station = this.#stationOnceStopped();
    if (station) station.z = this.body.pose.z;
    this.#drive(station, { x: 0, y: 0, z: speed }, ZERO, 0);
  }

  /** It brakes first, so that it does not fly back to where the hold began. */
  #stationOnceStopped(): Point3 | undefined {
    const { pose, velocity } = this.body;
    if (norm(velocity.x, velocity.y) < STOPPED) this.#station ??= { x: pose.x, y: pose.y, z: pose.z };
    return this.#station;
  }

  #follow({ mode, position, velocity, acceleration, yaw }: FlightCommand): void {
    const yawRate = YAW_GAIN * wrapAngle(yaw - this.body.pose.yaw);
    if (mode === "position") this.#drive(position, ZERO, ZERO, yawRate);
    else if (mode === "acceleration") this.#drive(undefined, undefined, acceleration, yawRate);
    else this.#drive(mode === "state" ? position : undefined, velocity, acceleration, yawRate);
  }

  #drive(
    position: Readonly<Point3> | undefined,
    velocity: Readonly<Point3> | undefined,
    acceleration: Readonly<Point3>,
    yawRate: number,
  ): void {
    const { body } = this;
    const { horizontalFrequency, verticalFrequency } = this.profile.air;
    for (const axis of AXES) {
      const frequency = axis === "z" ? verticalFrequency : horizontalFrequency;
      const damping = 2 * frequency * (axis === "z" ? VERTICAL_DAMPING : 1);
      this.#lean[axis] -= ((body.drag[axis] + this.#lean[axis]) * TICK_SECONDS) / LEAN_SECONDS;
      const wanted =
        (position ? frequency ** 2 * (position[axis] - body.pose[axis]) : 0) +
        (velocity ? damping * (velocity[axis] - body.velocity[axis]) : 0) +
        acceleration[axis];
      body.demand.acceleration[axis] = this.isLocated || axis === "z" ? wanted + this.#lean[axis] : 0;
    }
    body.demand.yawRate = yawRate;
    body.demand.running = true;
  }
}
