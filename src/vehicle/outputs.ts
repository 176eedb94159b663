import type { Pose } from "../basics/vectors.ts";
import type { TaskCommands } from "../tree/tasks.ts";
import type { AutopilotMode, SensorName, Trim } from "./inputs.ts";
import type { Transmission } from "./radio.ts";

/** What one finished tick asks of the vehicle. Its arrival is also Sortie's heartbeat. */
export interface Outputs {
  /** Undefined while Sortie is not in control. It lapses unless the next ticks renew it. */
  readonly motion?: MotionSetpoint;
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
}

export type Command =
  | { readonly kind: "arm"; readonly armed: boolean }
  | { readonly kind: "mode"; readonly mode: Exclude<AutopilotMode, "recovering"> }
  | { readonly kind: "sensor"; readonly sensor: SensorName; readonly on: boolean }
  /** It holds until it is replaced. Undefined gives the actuator back to the vehicle's own loops. */
  | { readonly kind: "trim"; readonly trim: Trim; readonly value: number | undefined };

/** A command that wants a `Reply`. Ids are never reused, so a late reply cannot answer the wrong request. */
export interface Request {
  readonly id: number;
  readonly command: Command;
}
