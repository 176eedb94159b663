import { clamp, distance, norm, wrapAngle, ZERO } from "../../../basics/vectors.ts";
import type { Point2, Point3, Pose } from "../../../basics/vectors.ts";
import { YAW_GAIN } from "../../../vehicle/air.ts";
import type { BodyAxes } from "../../../vehicle/hydrodynamics.ts";
import type { Limits } from "../../../vehicle/limits.ts";
import type { AirProfile } from "../../../vehicle/media.ts";
import type { FlightCommand, MotionSetpoint } from "../../../vehicle/outputs.ts";
import type { Course } from "../leg.ts";
import type { PaceOptions } from "../pace.ts";
import type { Senses } from "../senses.ts";
import type { Demands, SteeredLeg, Steering } from "../steering.ts";
import { Carrot, LEASH } from "./carrot.ts";
import { Envelope } from "./envelope.ts";
import { AirLeg, closingRate, type Flying } from "./leg.ts";
import { velocityFor } from "./velocity-for.ts";

/** Steers a multirotor. With nothing asked of it, it brakes and hovers. */
export class AirSteering implements Steering, Flying {
  readonly odom: Pose;
  readonly #envelope: Envelope;
  readonly #carrot: Carrot;
  /** Where the free axes are held; undefined until they have stopped. */
  #station: Readonly<Point2> | undefined;
  #height: number | undefined;
  #heading: number;

  constructor(
    private readonly profile: AirProfile,
    private readonly limits: Limits,
    private readonly senses: Senses,
    start: Readonly<Pose>,
  ) {
    this.#envelope = new Envelope(profile, limits);
    this.#carrot = new Carrot(profile.motion, this.#envelope, start);
    this.odom = this.#carrot.position;
    this.#heading = start.yaw;
  }

  get lastPosition(): Readonly<Point2> {
    return this.odom;
  }

  get pose(): Readonly<Pose> | undefined {
    return this.senses.position;
  }

  get speed(): number {
    const { x, y, z } = this.#carrot.velocity;
    return norm(x, y, z);
  }

  get airborne(): boolean {
    return this.senses.airborne === true;
  }

  get restraint(): string | undefined {
    return this.#envelope.restraint;
  }

  startLeg(course: Course, options: PaceOptions): SteeredLeg {
    return new AirLeg(course, options, this.profile, this);
  }

  /** A drone cannot be taken to be at rest, so it starts from the velocity that it has. */
  restart(): void {
    const { position = this.odom, velocity = ZERO } = this.senses;
    this.#carrot.place(position, velocity);
    this.#heading = this.odom.yaw = position.yaw;
    this.release();
  }

  release(): void {
    this.#station = this.#height = undefined;
  }

  idle(): void {
    this.restart();
  }

  sense(): void {
    const { pose } = this;
    this.odom.yaw = pose?.yaw ?? this.#heading;
    if (!this.airborne) this.restart();
    else if (this.#carrot.advance(pose)) this.#envelope.restraint = "the wind or a lack of thrust";
  }

  keepHeight(z: number): void {
    this.#height = z;
  }

  keepPlace(place: Readonly<Point2>): void {
    this.#station = place;
  }

  steer(demands: Readonly<Demands>, time: number): MotionSetpoint {
    const { flight, horizontal } = demands;
    this.#envelope.restraint = undefined;
    if (flight) {
      this.release();
      this.#heading = flight.yaw;
      if (this.#passes(flight)) return this.#setpoint(flight);
    }
    const wanted = flight ? this.#velocityFor(flight) : this.#follow(demands, time);
    this.#envelope.limit(this.odom, wanted, horizontal?.goal);
    this.#carrot.seek(this.airborne ? wanted : ZERO);
    return this.#setpoint(this.#chase());
  }

  /** Whether a leaf's own command is well inside the limits. If so, the carrot is kept ready to take over from it. */
  #passes(flight: FlightCommand): boolean {
    const { position: pose, velocity = this.#carrot.velocity } = this.senses;
    const envelope = this.#envelope;
    const { mode, position } = flight;
    const isPlaced = mode === "state" || mode === "position";
    if (!pose || (isPlaced && !envelope.isOpen(pose, position))) return false;
    const isTracked = mode === "state" && distance(position, pose) < LEASH;
    const asked = isTracked ? flight.velocity : this.#velocityFor(flight);
    if (mode === "position") envelope.capSpeed(asked);
    if (!envelope.admits(pose, asked, isTracked) || !envelope.admits(pose, velocity, isTracked)) return false;
    this.#carrot.place(isTracked ? position : pose, isTracked ? flight.velocity : velocity);
    return true;
  }

  #velocityFor(flight: FlightCommand): Point3 {
    const { position = this.odom, velocity = this.#carrot.velocity } = this.senses;
    return velocityFor(flight, position, velocity, this.profile.air);
  }

  /** The velocity that the legs and setpoints ask for, and that takes the free axes back to where they are held. */
  #follow({ horizontal, vertical, twist, setpoints }: Readonly<Demands>, time: number): Point3 {
    const { odom } = this;
    const command: BodyAxes = { forward: 0, left: 0, up: 0, yaw: twist?.yawRate ?? 0 };
    const speed = twist?.speed ?? setpoints.speed;
    if (horizontal || speed !== undefined) this.#station = undefined;
    else this.#keepStation(command);
    if (speed !== undefined && this.pose) {
      command.forward = speed * Math.cos(odom.yaw);
      command.left = speed * Math.sin(odom.yaw);
    }
    const height = setpoints.altitude ?? setpoints.z;
    if (vertical || height !== undefined) this.#height = undefined;
    else if (Math.abs(this.#carrot.velocity.z) < 1e-6) this.#height ??= odom.z;
    if (!vertical) command.up = this.#climbTo(height ?? this.#height);
    horizontal?.steer(time, command);
    if (vertical !== horizontal) vertical?.steer(time, command);
    if (command.yaw !== 0) this.#heading = wrapAngle(odom.yaw + command.yaw / YAW_GAIN);
    else this.#heading = setpoints.heading ?? this.#heading;
    return { x: command.forward, y: command.left, z: command.up };
  }

  #keepStation(command: BodyAxes): void {
    const { x, y } = this.odom;
    const { velocity } = this.#carrot;
    if (norm(velocity.x, velocity.y) < 1e-6) this.#station ??= { x, y };
    if (!this.#station) return;
    const [east, north] = [this.#station.x - x, this.#station.y - y];
    const rate = closingRate(norm(east, north), this.profile.navigation.forward);
    command.forward = east * rate;
    command.left = north * rate;
  }

  #climbTo(z = this.odom.z): number {
    const { navigation, air } = this.profile;
    const gap = z - this.odom.z;
    return Math.max(gap * closingRate(Math.abs(gap), navigation.up), -air.descentSpeed);
  }

  /** With no position there is none to ask for, so it is asked only for the carrot's velocity. */
  #chase(): FlightCommand {
    const { position, velocity, acceleration } = this.#carrot;
    return {
      mode: this.pose ? "state" : "velocity",
      position: { x: position.x, y: position.y, z: position.z },
      velocity: { ...velocity },
      acceleration: { ...acceleration },
      yaw: this.#heading,
    };
  }

  #setpoint(flight: FlightCommand): MotionSetpoint {
    const { motion } = this.profile;
    const { yaw, z } = this.odom;
    const wanted = this.#velocityFor(flight);
    this.#envelope.capSpeed(wanted);
    const forward = wanted.x * Math.cos(yaw) + wanted.y * Math.sin(yaw);
    const left = wanted.y * Math.cos(yaw) - wanted.x * Math.sin(yaw);
    const yawRate = clamp(YAW_GAIN * wrapAngle(flight.yaw - yaw), -motion.yaw.speed, motion.yaw.speed);
    return {
      forward,
      left,
      up: wanted.z,
      yawRate,
      z,
      pitch: undefined,
      roll: undefined,
      maxPitch: this.limits.maxPitch,
      forwardEffort: forward / motion.forward.speed,
      leftEffort: left / motion.forward.speed,
      yawEffort: yawRate / motion.yaw.speed,
      flight,
    };
  }
}
