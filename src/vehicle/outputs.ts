import type { Point3, Pose } from "../basics/vectors.ts";
import type { TaskCommands } from "../tree/tasks.ts";
import type { Goal } from "./goals.ts";
import type { AutopilotMode, SensorName, Trim } from "./inputs.ts";
import type { Transmission } from "./radio.ts";
import type { RosCommand } from "./ros-requests.ts";

/** What one finished tick asks of the vehicle. Its arrival is also Sortie's heartbeat. */
export interface Outputs {
  /** Undefined while Sortie is not in control. It lapses unless the next ticks renew it. */
  readonly motion?: MotionSetpoint;
  readonly gimbal?: GimbalCommand;
  /** Where Sortie places the vehicle in `map`, for an autopilot with no position source of its own. */
  readonly externalPose?: Readonly<Pose>;
  /** What SLAM may do with what it sees; `extend` if it is left out. */
  readonly mapping?: Mapping;
  readonly transmissions?: readonly Transmission[];
  readonly requests?: readonly Request[];
  /** Ids of earlier requests that are no longer wanted, whether or not they were acknowledged. */
  readonly cancelled?: readonly number[];
  /** Async actions to start or abort: for whoever runs the executive, not for the vehicle. */
  readonly tasks?: TaskCommands;
  /** The vehicle is to take its own way to safety. Once true it stays true, unless a pilot takes over. */
  readonly abort: boolean;
}

/** `extend`: add to the map that it tracks. `restart`: also start another when lost. `frozen`: neither. */
export type Mapping = "extend" | "restart" | "frozen";

/** One motion, said in each of the ways that autopilots take it; a link sends the fields that it needs. */
export interface MotionSetpoint {
  /** Velocity in the body frame, m/s. */
  readonly forward: number;
  readonly left: number;
  readonly up: number;
  /** Anticlockwise, rad/s. */
  readonly yawRate: number;
  /** The height to hold in `map`, for an autopilot that closes the vertical loop itself. */
  readonly z: number;
  /** The attitude to hold. Undefined leaves it to the vehicle. */
  readonly pitch: number | undefined;
  readonly roll: number | undefined;
  /** The steepest pitch with which a vehicle may dive or climb. */
  readonly maxPitch: number;
  /** The share of full thrust, −1 to 1, that should give that velocity: for RC override. */
  readonly forwardEffort: number;
  readonly leftEffort: number;
  readonly yawEffort: number;
  /** For a vehicle that flies. An autopilot that does not take it gets to the same place by the velocity and yaw rate. */
  readonly flight?: FlightCommand;
}

/** For a setpoint that gives only some of its fields. It allows a moderate pitch. */
export const AT_REST: MotionSetpoint = {
  forward: 0,
  left: 0,
  up: 0,
  yawRate: 0,
  z: 0,
  pitch: undefined,
  roll: undefined,
  maxPitch: 0.3,
  forwardEffort: 0,
  leftEffort: 0,
  yawEffort: 0,
};

/** Where a drone is to be at this moment, and how it is to be moving, in `map`. */
export interface Reference {
  readonly position: Readonly<Point3>;
  readonly velocity: Readonly<Point3>;
  readonly acceleration: Readonly<Point3>;
}

export const FLIGHT_MODES = ["state", "position", "velocity", "acceleration"] as const;

/**
 * The mode says which parts count: all in `state`, the position alone in `position`, all but the position in
 * `velocity`, and the acceleration alone in `acceleration`. A position persists; the others lapse after 0.1 s.
 */
export interface FlightCommand extends Reference {
  readonly mode: (typeof FLIGHT_MODES)[number];
  readonly yaw: number;
}

/** Angles persist, and rates lapse after 0.1 s. Positive pitch looks down, and yaw is anticlockwise from the nose. */
export interface GimbalCommand {
  readonly mode: "angle" | "rate";
  readonly pitch: number;
  readonly yaw: number;
}

/** What takes a picture: the camera's own clock, a request, or each so many metres flown. */
export type Trigger =
  { readonly mode: "automatic" | "manual" } | { readonly mode: "distance"; readonly distance: number };

export type Command =
  | RosCommand
  | { readonly kind: "arm"; readonly armed: boolean }
  | { readonly kind: "mode"; readonly mode: Exclude<AutopilotMode, "recovering"> }
  /** The operator gives back to Sortie a vehicle that a pilot took. It changes no mode. */
  | { readonly kind: "reclaim" }
  | { readonly kind: "sensor"; readonly sensor: SensorName; readonly on: boolean }
  /** The autopilot climbs to this height in `map` by itself, and ignores setpoints until it is there or is cancelled. */
  | { readonly kind: "takeoff"; readonly z: number }
  /** The autopilot lands where it is, in the mode `recovering`. */
  | { readonly kind: "land" }
  /** The vehicle steers itself there, and the reply is its end. Until then, `motion` counts only for the other axes. */
  | { readonly kind: "goal"; readonly goal: Goal }
  | { readonly kind: "trigger"; readonly trigger: Trigger }
  | { readonly kind: "capture" }
  | { readonly kind: "cameraMode"; readonly mode: "photo" | "video" | "survey" }
  /** Grippers and servos are counted from 1. */
  | { readonly kind: "gripper"; readonly gripper: number; readonly action: "grab" | "release" }
  /** The width of the pulse is in microseconds. */
  | { readonly kind: "servo"; readonly servo: number; readonly pulse: number }
  /** It holds until it is replaced. Undefined gives the actuator back to the vehicle's own loops. */
  | { readonly kind: "trim"; readonly trim: Trim; readonly value: number | undefined };

/** A command that wants a `Reply`. Ids are never reused, so a late reply cannot answer the wrong request. */
export interface Request {
  readonly id: number;
  readonly command: Command;
  /** It must not be repeated, so it is on disk before it is sent. */
  readonly once?: true;
}
