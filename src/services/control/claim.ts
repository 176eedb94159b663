import type { Point2, Point3 } from "../../basics/vectors.ts";
import { NodeFailure } from "../../tree/results.ts";
import type { FlightCommand, GimbalCommand, Reference } from "../../vehicle/outputs.ts";
import { TRAVEL_AXES, type Axis } from "./axes.ts";
import type { Way } from "./guidance.ts";
import type { Course, Leg } from "./leg.ts";
import type { PaceOptions } from "./pace.ts";
import { AXIS_OF, type Setpoints } from "./setpoints.ts";
import type { SteeredLeg } from "./steering.ts";

/** Where to go. With no `x` and `y` the leg is only vertical; with no `z` or `altitude`, only horizontal. */
export interface Target extends PaceOptions, Way {
  readonly x?: number;
  readonly y?: number;
  readonly z?: number;
  /** Over the floor: reached at once, and held on the way. */
  readonly altitude?: number;
}

/** The sole right to drive some axes. A new leg replaces the claim's previous one. */
export interface Claim {
  travelTo(target: Target): Leg;
  /** Keeps these values, in place of any that this claim gave before. */
  hold(setpoints: Readonly<Setpoints>): void;
  /** A speed ahead, or backwards if negative, and a yaw rate. They lapse after this tick. */
  steer(speed: number, yawRate: number): void;
  /** For a drone: the state to be in on this tick, after which it lapses. Inside the limits it is passed on as it is. */
  track(reference: Reference, yaw: number): void;
  /** The same, in any of the control modes. */
  fly(command: FlightCommand): void;
  /** Points the gimbal, which stays so. Positive pitch looks down, and yaw is anticlockwise from the nose. */
  aim(pitch: number, yaw: number): void;
  /** Turns the gimbal at these rates, for this tick. */
  slew(pitchRate: number, yawRate: number): void;
  /** The axes then hold still. Releasing again does nothing. */
  release(): void;
}

/** What a claim needs of the helm. */
export interface ClaimHost {
  position(): Readonly<Point2>;
  takesSetpoints(): boolean;
  start(course: Course, options: PaceOptions): SteeredLeg;
  keep(axes: readonly Axis[], setpoints: Readonly<Setpoints>): void;
  steer(speed: number, yawRate: number): void;
  fly(command: FlightCommand): void;
  point(command: GimbalCommand): void;
  free(axes: readonly Axis[]): void;
}

export class AxisClaim implements Claim {
  readonly #axes: readonly Axis[];
  readonly #host: ClaimHost;
  #leg: SteeredLeg | undefined;
  #released = false;

  constructor(
    readonly owner: string,
    axes: readonly Axis[],
    host: ClaimHost,
  ) {
    this.#axes = [...axes];
    this.#host = host;
  }

  travelTo(target: Target): Leg {
    const { x, y, z, altitude, from, heading } = target;
    if (z !== undefined && altitude !== undefined) throw new Error(`${this.owner} gave both z and altitude.`);
    const here = this.#host.position();
    const horizontal = x !== undefined || y !== undefined;
    const vertical = altitude !== undefined ? "floor" : z !== undefined ? "surface" : undefined;
    const point = { x: x ?? here.x, y: y ?? here.y, z: altitude ?? z ?? 0 };
    return this.#start({ point, horizontal, vertical, from, heading }, target);
  }

  hold(setpoints: Readonly<Setpoints>): void {
    if (this.#released) throw new Error(`${this.owner} used a claim that it had released.`);
    for (const [name, value] of Object.entries(setpoints) as [keyof Setpoints, number | undefined][]) {
      if (value === undefined) continue;
      this.#require(AXIS_OF[name]);
      this.#requireSetpoints();
      if (!Number.isFinite(value))
        throw new Error(`${this.owner} gave a ${name} that is not a finite number.`);
    }
    this.#leg?.fail("cancelled", "A setpoint took its place.");
    this.#host.keep(this.#axes, setpoints);
  }

  steer(speed: number, yawRate: number): void {
    if (this.#released) throw new Error(`${this.owner} used a claim that it had released.`);
    this.#require("horizontal");
    this.#require("heading");
    this.#requireSetpoints();
    if (!Number.isFinite(speed + yawRate))
      throw new Error(`${this.owner} gave a speed or a yaw rate that is not a finite number.`);
    this.#leg?.fail("cancelled", "A setpoint took its place.");
    this.#host.steer(speed, yawRate);
  }

  track({ position, velocity, acceleration }: Reference, yaw: number): void {
    this.fly({ mode: "state", position, velocity, acceleration, yaw });
  }

  fly(command: FlightCommand): void {
    if (this.#released) throw new Error(`${this.owner} used a claim that it had released.`);
    for (const axis of TRAVEL_AXES) this.#require(axis);
    const { position, velocity, acceleration, yaw } = command;
    if (!Number.isFinite(sumOf(position) + sumOf(velocity) + sumOf(acceleration) + yaw))
      throw new Error(`${this.owner} gave a flight command with a part that is not a finite number.`);
    this.#leg?.fail("cancelled", "A setpoint took its place.");
    this.#host.fly(command);
  }

  aim(pitch: number, yaw: number): void {
    this.#point({ mode: "angle", pitch, yaw });
  }

  slew(pitchRate: number, yawRate: number): void {
    this.#point({ mode: "rate", pitch: pitchRate, yaw: yawRate });
  }

  release(): void {
    if (this.#released) return;
    this.#released = true;
    this.#leg?.fail("cancelled", "Its axes were released.");
    this.#host.free(this.#axes);
  }

  #point(command: GimbalCommand): void {
    if (this.#released) throw new Error(`${this.owner} used a claim that it had released.`);
    this.#require("gimbal");
    if (!Number.isFinite(command.pitch + command.yaw))
      throw new Error(`${this.owner} gave the gimbal a pitch or a yaw that is not a finite number.`);
    this.#host.point(command);
  }

  #start(course: Course, options: PaceOptions): Leg {
    if (this.#released) throw new Error(`${this.owner} used a claim that it had released.`);
    if (course.horizontal) this.#require("horizontal");
    if (course.horizontal) this.#require("heading");
    if (course.vertical) this.#require("vertical");
    // One NaN in the model would spoil every output after it.
    const { point, from = point, heading = 0 } = course;
    if (!Number.isFinite(point.x + point.y + point.z + from.x + from.y + heading)) {
      throw new Error(`${this.owner} gave a position that is not a finite number.`);
    }
    for (const name of ["speed", "tolerance", "verticalTolerance"] as const) {
      if (!((options[name] ?? 1) > 0))
        throw new Error(`${this.owner} gave a ${name} that is not more than 0.`);
    }
    this.#leg?.fail("cancelled", "Another leg took its place.");
    this.#host.keep(this.#axes, {});
    this.#leg = this.#host.start(course, options);
    return this.#leg;
  }

  #requireSetpoints(): void {
    if (!this.#host.takesSetpoints())
      throw new NodeFailure(
        "not-on-link",
        `${this.owner} steers by setpoints, and this vehicle takes only goals.`,
      );
  }

  #require(axis: Axis): void {
    if (!this.#axes.includes(axis))
      throw new Error(`${this.owner} used the ${axis} axis without claiming it. Add "${axis}" to its claim.`);
  }
}

function sumOf({ x, y, z }: Readonly<Point3>): number {
  return x + y + z;
}
