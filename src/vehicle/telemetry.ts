import type { GeoPoint } from "../basics/geodesy.ts";
import type { OccupancyGrid } from "../basics/occupancy.ts";
import { atLeast, longerThan } from "../basics/time.ts";
import type { Point3, Pose } from "../basics/vectors.ts";
import type { GimbalState } from "./capture.ts";
import type { GoalTaking } from "./goals.ts";
import type { Attitude, AutopilotReport, Inputs, RangeScan } from "./inputs.ts";

export const STALE_SECONDS = 1;
export const SCAN_STALE_SECONDS = 2;
export const LINK_TIMEOUT_SECONDS = 3;

/**
 * The latest of each reading; one that has gone stale is undefined. Ages are counted up to the last word from the
 * vehicle, so that a lost link is not also taken for the failure of every sensor.
 */
export class Telemetry {
  time = 0;
  report: AutopilotReport | undefined;
  position: Readonly<Pose> | undefined;
  velocity: Readonly<Point3> | undefined;
  gimbal: GimbalState | undefined;
  depth: number | undefined;
  altitude: number | undefined;
  battery: number | undefined;
  attitude: Attitude | undefined;
  scan: RangeScan | undefined;
  map: OccupancyGrid | undefined;
  timeLeft: number | undefined;
  goals: GoalTaking | undefined;
  /** Once seen, a leak is never forgotten. */
  leak = false;
  poseSeen = false;
  locatesItself = false;
  #heardAt = 0;
  #heartbeatAt = 0;
  #poseAt = 0;
  #scanAt = Infinity;
  #depthAt = 0;
  #altitudeAt = 0;
  #attitudeAt = 0;
  #operatorAt: number | undefined;

  constructor(public origin: GeoPoint | undefined) {}

  /** Nothing at all has come lately, though the link is not yet given up. */
  get silent(): boolean {
    return longerThan(this.time - this.#heardAt, STALE_SECONDS);
  }

  get linked(): boolean {
    return this.report !== undefined && !atLeast(this.heartbeatAge, LINK_TIMEOUT_SECONDS);
  }

  get airborne(): boolean {
    return this.report?.airborne === true;
  }

  get heartbeatAge(): number {
    return this.time - this.#heartbeatAt;
  }

  get poseAge(): number {
    return this.#heardAt - this.#poseAt;
  }

  get hasScanned(): boolean {
    return this.#scanAt < Infinity;
  }

  /** Zero until a range sensor has been heard. */
  get scanAge(): number {
    return Math.max(0, this.#heardAt - this.#scanAt);
  }

  /** Zero until an operator has been heard. */
  get operatorAge(): number {
    return this.time - (this.#operatorAt ?? this.time);
  }

  update(inputs: Inputs): void {
    const { time, autopilot, pose, depth, altitude, battery } = inputs;
    this.time = time;
    this.origin ??= inputs.origin;
    // A command from a terminal is no promise of more to come.
    if (inputs.operator === "heartbeat") this.#operatorAt = time;
    this.timeLeft = inputs.timeLeft ?? this.timeLeft;
    this.goals = inputs.goals ?? this.goals;
    this.map = inputs.map ?? this.map;
    if (inputs.leak) this.leak = true;
    this.scan =
      inputs.scan ?? (this.scan && time - this.scan.time <= SCAN_STALE_SECONDS ? this.scan : undefined);
    if (inputs.scan || (inputs.hasScanned && !this.hasScanned)) this.#scanAt = time;
    if (battery !== undefined) this.battery = battery;
    if (!autopilot && !pose && !inputs.imu && depth === undefined) return;

    // After a silence, each sensor is given time to be heard again.
    const silence = this.silent ? time - this.#heardAt : 0;
    this.#heardAt = time;
    if (autopilot) {
      this.report = autopilot;
      this.locatesItself = inputs.locatesItself ?? false;
      this.#heartbeatAt = time;
    }
    this.poseSeen ||= pose !== undefined;
    this.#poseAt = pose ? time : this.#poseAt + silence;
    if (!inputs.scan) this.#scanAt += silence;
    this.#depthAt = depth === undefined ? this.#depthAt + silence : time;
    this.#altitudeAt = altitude === undefined ? this.#altitudeAt + silence : time;
    this.#attitudeAt = inputs.imu ? time : this.#attitudeAt + silence;
    this.attitude = inputs.imu ?? (this.#isFresh(this.#attitudeAt) ? this.attitude : undefined);
    this.position = pose ?? (this.#isFresh(this.#poseAt) ? this.position : undefined);
    this.velocity = inputs.velocity ?? (this.position && this.velocity);
    this.gimbal = inputs.gimbal ?? this.gimbal;
    this.depth = depth ?? (this.#isFresh(this.#depthAt) ? this.depth : undefined);
    this.altitude = altitude ?? (this.#isFresh(this.#altitudeAt) ? this.altitude : undefined);
  }

  #isFresh(stamp: number): boolean {
    return !longerThan(this.time - stamp, STALE_SECONDS);
  }
}
