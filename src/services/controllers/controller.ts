import type { Claim } from "../control/claim.ts";
import type { Helm } from "../control/helm.ts";
import type { Setpoints } from "../control/setpoints.ts";
import { clampSetpoint, describeSetpoint, floorRestraint, TARGETS } from "./targets.ts";
import type { Bounds, Clamped, ControllerName, Measurements } from "./targets.ts";
import { Throttle } from "./throttle.ts";

/** SMaRC's ControllerStatus, whose NOT_CONTROLLING is either of the first two. */
export interface ControllerStatus {
  /** `idle`: enabled, with no setpoint yet. `error`: enabled, without a valid measurement. */
  readonly status: "off" | "idle" | "controlling" | "error";
  /** The setpoint after clamping. */
  readonly setpoint?: number;
  /** What is wrong, or which limit keeps it from what was asked. */
  readonly message?: string;
}

export interface ControllerSurroundings extends Bounds {
  readonly measurements: Measurements;
  readonly helm: Pick<Helm, "claim" | "suspend" | "pitchRestraint">;
  warn(code: string, message: string): void;
}

/** One controller, from when it is enabled until it lets go. It holds its axis throughout. */
export class Controller {
  /** Undefined if it acts on its own toggle. */
  throttle: Throttle | undefined;
  #asked: number | undefined;
  #clamped: Clamped | undefined;
  #measured = true;
  #restraint: string | undefined;
  /** Each is reported once, since noise or a stream of setpoints would repeat it on every tick. */
  readonly #reported = new Set<string>();

  constructor(
    readonly name: ControllerName,
    private readonly claim: Claim,
    private readonly surroundings: ControllerSurroundings,
  ) {
    this.review();
  }

  /** False while it is only running on from its throttle's last value. */
  get isEnabled(): boolean {
    return this.throttle?.isOn ?? true;
  }

  get status(): ControllerStatus {
    const setpoint = this.#clamped?.value;
    if (!this.#measured) return { status: "error", setpoint, message: this.#describeError() };
    if (setpoint === undefined) return { status: "idle" };
    return { status: "controlling", setpoint, message: this.#describeClamp() };
  }

  /** From now on its setpoints go through a throttle at this frequency. */
  feedAt(frequency: number, time: number): void {
    const isNew = !this.throttle;
    const throttle = (this.throttle ??= new Throttle(frequency, (value): void => this.#follow(value)));
    throttle.frequency = frequency;
    throttle.toggle(true);
    if (isNew && this.#asked !== undefined) throttle.take(this.#asked, time);
  }

  take(setpoint: number, time: number): void {
    if (this.throttle) this.throttle.take(setpoint, time);
    else this.#follow(setpoint);
  }

  /** Call on each tick, when the measurements are in. */
  review(): void {
    const { measurements } = this.surroundings;
    const measured = measurements[TARGETS[this.name].measurement] !== undefined;
    if (measured !== this.#measured) {
      this.#measured = measured;
      this.#steer();
      if (!measured) this.#report("error", "controller-error", this.#describeError());
    }
    const restraint = this.#findRestraint();
    if (restraint === this.#restraint) return;
    this.#restraint = restraint;
    this.#reportClamp();
  }

  /** Drops the setpoint, and keeps the axis. */
  forget(): void {
    if (this.#asked === undefined) return;
    this.#asked = this.#clamped = this.#restraint = undefined;
    this.#steer();
  }

  release(): void {
    this.claim.release();
  }

  #follow(asked: number): void {
    if (asked === this.#asked) return;
    this.#asked = asked;
    this.#clamped = clampSetpoint(this.name, asked, this.surroundings);
    this.#restraint = this.#findRestraint();
    this.#steer();
    this.#reportClamp();
  }

  #findRestraint(): string | undefined {
    const { measurements, limits, helm } = this.surroundings;
    if (!this.#clamped) return undefined;
    return this.name === "pitch"
      ? helm.pitchRestraint
      : floorRestraint(this.name, this.#clamped.value, measurements, limits);
  }

  /** Without a measurement the axis holds still: steering by a stale heading would spin the vehicle for ever. */
  #steer(): void {
    const value = this.#measured ? this.#clamped?.value : undefined;
    const setpoints: Setpoints =
      value === undefined ? {} : this.name === "depth" ? { z: -value } : { [this.name]: value };
    this.claim.hold(setpoints);
  }

  #describeError(): string {
    return `The ${this.name} controller has no ${TARGETS[this.name].measurement} measurement, so it is not following a setpoint.`;
  }

  #describeClamp(): string | undefined {
    const [asked, clamped] = [this.#asked, this.#clamped];
    if (asked === undefined || !clamped || (this.#restraint ?? clamped.limit) === undefined) return undefined;
    const subject = `The ${this.name} setpoint ${describeSetpoint(this.name, asked)}`;
    return this.#restraint
      ? `${subject} cannot be reached here: ${this.#restraint} holds the vehicle back.`
      : `${subject} is clamped to ${describeSetpoint(this.name, clamped.value)} by ${clamped.limit ?? ""}.`;
  }

  #reportClamp(): void {
    const limit = this.#restraint ?? this.#clamped?.limit;
    if (limit !== undefined) this.#report(limit, "setpoint-clamped", this.#describeClamp() ?? "");
  }

  #report(topic: string, code: string, message: string): void {
    if (this.#reported.has(topic)) return;
    this.#reported.add(topic);
    this.surroundings.warn(code, message);
  }
}
