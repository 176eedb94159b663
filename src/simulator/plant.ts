import type { GeoPoint } from "../basics/geodesy.ts";
import type { Pose } from "../basics/vectors.ts";
import type { Harm } from "../vehicle/faults/harm.ts";
import type { Readings, SensorName, Trim } from "../vehicle/inputs.ts";
import type { MotionSetpoint, Outputs, Trigger } from "../vehicle/outputs.ts";
import type { World } from "../vehicle/world.ts";
import type { Battery } from "./battery.ts";
import type { Truth } from "./truth.ts";

export interface Scene {
  readonly world: World;
  readonly start: Readonly<Pose>;
  readonly origin: GeoPoint | undefined;
  readonly seed: number;
}

/** The part of the simulator that differs with the medium: a body, its sensors, and what is around it. */
export interface Plant {
  readonly loops: Loops;
  /** The electronics have failed for good. */
  readonly dead: boolean;
  readonly airborne?: boolean;
  readonly camera?: Camera;
  /** Called whenever the harm may have changed. */
  applyHarm(): void;
  /** Returns why not, if it cannot. */
  switchSensor(sensor: SensorName, on: boolean): string | undefined;
  /** Fills in this tick's readings. The sensors run whether or not they are `linked`. */
  sense(ticks: number, linked: boolean, readings: Readings): void;
  /** Called on each tick, with what got through. */
  hear?(outputs: Outputs | undefined): void;
  /** Advances one tick under what the loops last asked, and drains the battery. */
  step(): void;
  publish(truth: Truth): void;
}

export interface Camera {
  setTrigger(trigger: Trigger): void;
  /** Returns why not, if it cannot. */
  capture(): string | undefined;
}

/** What the simulator shares with its plant. Both are live objects. */
export interface Supplies {
  readonly harm: Readonly<Harm>;
  readonly battery: Battery;
}

/** The autopilot's own loops. Each way of moving sets the body's actuators for one tick. */
export interface Loops {
  /** Makes the present place, depth and heading the ones to hold. */
  holdHere(): void;
  idle(): void;
  obey(setpoint: MotionSetpoint): void;
  /** Climbs to this height by itself. Returns why not, if it cannot. */
  takeOff?(z: number): string | undefined;
  /** With no setpoint. */
  wait(): void;
  /** Its own way to safety. */
  recover(): void;
  /** A pilot, who can see where the vehicle really is, keeps it there. */
  holdByHand(): void;
  /** Returns why not, if it cannot. */
  setTrim(trim: Trim, value: number | undefined): string | undefined;
}
