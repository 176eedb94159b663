import type { Point2 } from "../../basics/vectors.ts";
import type { Axis } from "./axes.ts";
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
  /** The axes then hold still. Releasing again does nothing. */
  release(): void;
}

/** What a claim needs of the helm. */
export interface ClaimHost {
  position(): Readonly<Point2>;
  start(course: Course, options: PaceOptions): SteeredLeg;
  keep(axes: readonly Axis[], setpoints: Readonly<Setpoints>): void;
  steer(speed: number, yawRate: number): void;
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
    if (!Number.isFinite(speed + yawRate))
      throw new Error(`${this.owner} gave a speed or a yaw rate that is not a finite number.`);
    this.#leg?.fail("cancelled", "A setpoint took its place.");
    this.#host.steer(speed, yawRate);
  }

  release(): void {
    if (this.#released) return;
    this.#released = true;
    this.#leg?.fail("cancelled", "Its axes were released.");
    this.#host.free(this.#axes);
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

  #require(axis: Axis): void {
    if (!this.#axes.includes(axis))
      throw new Error(`${this.owner} used the ${axis} axis without claiming it.`);
  }
}
