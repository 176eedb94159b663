import { TICK_SECONDS } from "../../../basics/time.ts";
import { clamp, type Point2 } from "../../../basics/vectors.ts";
import { dragConstants, hoverForce, yawInertia, type BodyAxes } from "../../../vehicle/hydrodynamics.ts";
import type { WaterProfile } from "../../../vehicle/media.ts";
import type { MotionSetpoint } from "../../../vehicle/outputs.ts";
import type { Loops } from "../../plant.ts";
import type { Estimator } from "../estimator.ts";
import type { HoveringHull } from "./hull.ts";

/** Each gain is this over the delay of the thrusters, so that the loops suit any profile. */
const POSITION_GAIN = 0.22;
const RATE_GAIN = 0.7;

/** The fastest climb or dive that the autopilot asks for, in m/s. */
const TOP_VERTICAL_SPEED = 0.9;

/** Where a recovered vehicle waits: just under, so that it does not push against the surface. */
const SURFACE_Z = -0.1;

/** The autopilot's depth and heading loops. Each way of flying sets `demand` for one tick. */
export class HoveringLoops implements Loops {
  /** What to ask of the thrusters, in N and N·m. */
  readonly demand: BodyAxes;
  readonly #body: HoveringHull;
  readonly #estimator: Estimator;
  readonly #drag: BodyAxes;
  readonly #mass: number;
  readonly #yawInertia: number;
  readonly #hoverForce: number;
  readonly #fullThrust: number;
  readonly #positionGain: number;
  readonly #rateGain: number;
  readonly #spot: Point2 = { x: 0, y: 0 };
  #z = 0;
  #heading = 0;

  constructor({ body: hull, thrust }: WaterProfile, body: HoveringHull, estimator: Estimator) {
    this.demand = body.demand;
    this.#body = body;
    this.#estimator = estimator;
    this.#drag = dragConstants(hull);
    this.#mass = hull.mass;
    this.#yawInertia = yawInertia(hull);
    this.#hoverForce = hoverForce(hull);
    this.#fullThrust = thrust.horizontal * thrust.scale;
    this.#positionGain = POSITION_GAIN / (thrust.lag + TICK_SECONDS);
    this.#rateGain = RATE_GAIN / (thrust.lag + TICK_SECONDS);
  }

  /** Makes the present place, depth and heading the ones to hold. */
  holdHere(): void {
    this.#spot.x = this.#body.pose.x;
    this.#spot.y = this.#body.pose.y;
    this.#z = this.#estimator.pose.z;
    this.#heading = this.#estimator.gyroHeading;
  }

  setTrim(): string {
    return "this vehicle has no buoyancy system or trim weights";
  }

  idle(): void {
    const { demand } = this;
    demand.forward = demand.left = demand.up = demand.yaw = 0;
    this.#tilt(0, 0);
  }

  /** Surge and sway are open loop, as in ArduSub's depth hold. */
  obey({ forwardEffort, leftEffort, z, up, yawRate, pitch = 0, roll = 0 }: MotionSetpoint): void {
    this.#z = z;
    this.#stabilize(up, yawRate);
    this.#tilt(pitch, roll);
    this.#heading += yawRate * TICK_SECONDS;
    this.demand.forward = forwardEffort * this.#fullThrust;
    this.demand.left = leftEffort * this.#fullThrust;
  }

  wait(): void {
    this.#tilt(0, 0);
    this.#stabilize(0, 0);
    this.demand.forward = this.demand.left = 0;
  }

  recover(): void {
    this.#z = SURFACE_Z;
    this.wait();
  }

  /** A pilot, who can see where the vehicle really is, keeps it there. */
  holdByHand(): void {
    const { pose, velocity } = this.#body;
    const push = this.#mass * this.#rateGain;
    const east = push * (this.#positionGain * (this.#spot.x - pose.x) - velocity.x);
    const north = push * (this.#positionGain * (this.#spot.y - pose.y) - velocity.y);
    this.#stabilize(0, 0);
    this.demand.forward = east * Math.cos(pose.yaw) + north * Math.sin(pose.yaw);
    this.demand.left = north * Math.cos(pose.yaw) - east * Math.sin(pose.yaw);
  }

  #tilt(pitch: number, roll: number): void {
    this.#body.attitudeDemand.pitch = pitch;
    this.#body.attitudeDemand.roll = roll;
  }

  #stabilize(climbAsked: number, turnAsked: number): void {
    const { pose, gyroHeading, yawRate } = this.#estimator;
    const drag = this.#drag;
    const wantedClimb = climbAsked + this.#positionGain * (this.#z - pose.z);
    const climb = clamp(wantedClimb, -TOP_VERTICAL_SPEED, TOP_VERTICAL_SPEED);
    const turn = turnAsked + this.#positionGain * (this.#heading - gyroHeading);
    const lift = this.#mass * this.#rateGain * (climb - this.#body.velocity.z);
    this.demand.up = this.#hoverForce + drag.up * climb * Math.abs(climb) + lift;
    this.demand.yaw = drag.yaw * turn * Math.abs(turn) + this.#yawInertia * this.#rateGain * (turn - yawRate);
  }
}
