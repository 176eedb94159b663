import type { Point2, Point3 } from "../../basics/vectors.ts";
import type { Axis } from "./axes.ts";
import type { Course, Leg, RunningLeg } from "./leg.ts";
import type { PaceOptions } from "./pace.ts";

/** Where to go. With no `x` and `y` the leg is only vertical; with no `z` or `altitude`, only horizontal. */
export interface Target extends PaceOptions {
  readonly x?: number;
  readonly y?: number;
  readonly z?: number;
  /** Over the floor: reached at once, and held on the way. */
  readonly altitude?: number;
}

/** The sole right to drive some axes. A new leg replaces the claim's previous one. */
export interface Claim {
  travelTo(target: Target): Leg;
  /** Through each point in turn, without stopping. */
  follow(path: readonly Point3[], options?: PaceOptions): Leg;
  /** The axes then hold still. Releasing again does nothing. */
  release(): void;
}

/** What a claim needs of the helm. */
export interface ClaimHost {
  position(): Readonly<Point2>;
  start(course: Course, options: PaceOptions): RunningLeg;
  free(axes: readonly Axis[]): void;
}

export class AxisClaim implements Claim {
  readonly #axes: readonly Axis[];
  readonly #host: ClaimHost;
  #leg: RunningLeg | undefined;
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
    const { x, y, z, altitude } = target;
    if (z !== undefined && altitude !== undefined) throw new Error(`${this.owner} gave both z and altitude.`);
    const here = this.#host.position();
    const horizontal = x !== undefined || y !== undefined;
    const vertical = altitude !== undefined ? "floor" : z !== undefined ? "surface" : undefined;
    const point = { x: x ?? here.x, y: y ?? here.y, z: altitude ?? z ?? 0 };
    return this.#start({ points: horizontal || vertical ? [point] : [], horizontal, vertical }, target);
  }

  follow(path: readonly Point3[], options: PaceOptions = {}): Leg {
    const points = path.map(({ x, y, z }) => ({ x, y, z }));
    return this.#start({ points, horizontal: true, vertical: "surface" }, options);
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
    if (!course.points.every(({ x, y, z }) => Number.isFinite(x + y + z))) {
      throw new Error(`${this.owner} gave a position that is not a finite number.`);
    }
    for (const name of ["speed", "tolerance", "verticalTolerance"] as const) {
      if (!((options[name] ?? 1) > 0))
        throw new Error(`${this.owner} gave a ${name} that is not more than 0.`);
    }
    this.#leg?.fail("cancelled", "Another leg took its place.");
    this.#leg = this.#host.start(course, options);
    return this.#leg;
  }

  #require(axis: Axis): void {
    if (!this.#axes.includes(axis))
      throw new Error(`${this.owner} used the ${axis} axis without claiming it.`);
  }
}
