import type { Point2, Point3, Pose } from "../../basics/vectors.ts";
import type { BodyAxes } from "../../vehicle/hydrodynamics.ts";
import type { FlightCommand, MotionSetpoint } from "../../vehicle/outputs.ts";
import type { Speeds } from "../../vehicle/speeds.ts";
import type { Course, Leg } from "./leg.ts";
import type { Restraint } from "./water/limit-clamp.ts";
import type { PaceOptions } from "./pace.ts";
import type { Setpoints } from "./setpoints.ts";

/** A leg, as the helm runs it. */
export interface SteeredLeg extends Leg {
  status: Leg["status"];
  readonly goal: Readonly<Point3>;
  fail(code: string, message: string): void;
  /** The leg is not to be ticked for a while, so whatever would go on without it must stop. */
  withdraw?(): void;
  /** After another tree has driven, the leg starts afresh from wherever the vehicle is. */
  resume(): void;
  /** Goes on at the speeds that the tree has chosen, where it has none of its own. */
  cruiseAt(speeds: Speeds): void;
  /** Ends the leg if it has arrived or cannot go on. */
  review(time: number): void;
  /** Sets the parts of `command` that this leg drives. */
  steer(time: number, command: BodyAxes): void;
}

/** What the holders of the axes ask for. */
export interface Demands {
  /** The same leg is in both while it moves in three dimensions. */
  horizontal: SteeredLeg | undefined;
  vertical: SteeredLeg | undefined;
  setpoints: Setpoints;
  /** For this tick only. */
  twist: { readonly speed: number; readonly yawRate: number } | undefined;
  /** For this tick only. */
  flight: FlightCommand | undefined;
  /** A claim on the heading without the position, which station keeping must then not turn. */
  headingOnly: boolean;
}

/** The part of the helm that differs with the medium. */
export interface Steering {
  /** Where the commands should have taken the vehicle: one live object. */
  readonly odom: Readonly<Pose>;
  readonly lastPosition: Readonly<Point2>;
  /** The limit that made the last pitch shallower than its setpoint. */
  readonly pitchRestraint?: Restraint | undefined;
  startLeg(course: Course, options: PaceOptions): SteeredLeg;
  /** Starts afresh, at rest at the fused pose. */
  restart(): void;
  release(): void;
  /** A tick out of control. One in control is `sense`, then `steer`. */
  idle(): void;
  sense(): void;
  /** The height that a leg has reached, and that is now to be held. */
  keepHeight?(z: number): void;
  /** The same for its place. */
  keepPlace?(place: Readonly<Point2>): void;
  steer(demands: Readonly<Demands>, time: number): MotionSetpoint;
}
