import { TICKS_PER_SECOND } from "../../../basics/time.ts";
import { clamp, livePose, norm, wrapAngle } from "../../../basics/vectors.ts";
import type { BodyAxes } from "../../../vehicle/hydrodynamics.ts";
import type { WaterProfile } from "../../../vehicle/media.ts";
import { approachSpeed } from "../approach.ts";
import type { Situation } from "./situation.ts";

/** Speed for each metre off the spot, and turn rate for each radian off the heading. */
const POSITION_GAIN = 0.4;
const HEADING_GAIN = 1;

/** Errors this small are noise, and not worth the charge. */
const POSITION_DEADBAND = 0.04;
const HEADING_DEADBAND = 0.02;

/** Slower than this, in m/s or rad/s, the vehicle has stopped. */
const STOPPED = 0.02;

/** In a current it may never quite stop, so after this long the spot is chosen anyway. */
const LONGEST_BRAKING_TICKS = 2 * TICKS_PER_SECOND;

/** The shares of full sway at which the vehicle starts, and stops, turning to use its forward thrust instead. */
const START_TURNING = 0.9;
const STOP_TURNING = 0.3;

/** Holds the axes that no leg is driving: it brakes, then keeps the place where the vehicle stopped. */
export class StationKeeper {
  readonly #profile: WaterProfile;
  readonly #situation: Situation;
  readonly #station = livePose();
  #hasSpot = false;
  #hasHeading = false;
  #hasHeight = false;
  #brakingTicks = 0;
  #turning = false;

  constructor(profile: WaterProfile, situation: Situation) {
    this.#profile = profile;
    this.#situation = situation;
  }

  leaveSpot(): void {
    this.#hasSpot = this.#hasHeading = this.#turning = false;
    this.#brakingTicks = 0;
  }

  leaveHeading(): void {
    this.#hasHeading = false;
  }

  leaveHeight(): void {
    this.#hasHeight = false;
  }

  keepHeight(z: number): void {
    this.#station.z = z;
    this.#hasHeight = true;
  }

  holdVertical(command: BodyAxes): void {
    const { model } = this.#situation;
    const { motion, navigation } = this.#profile;
    if (!this.#hasHeight && Math.abs(model.up.velocity) < STOPPED) this.keepHeight(model.pose.z);
    const rate = this.#hasHeight ? approachSpeed(this.#station.z - model.pose.z, motion.up) : 0;
    command.up = clamp(rate, -navigation.up.speed, navigation.up.speed);
  }

  holdHorizontal(command: BodyAxes, mayTurn: boolean): void {
    const { hasPosition, driftForward, driftLeft } = this.#situation;
    command.forward = -driftForward;
    command.left = -driftLeft;
    command.yaw = 0;
    if (!hasPosition) return;
    if (this.#hasSpot) this.#returnToSpot(command);
    else this.#brake();

    const sway = Math.abs(command.left) / this.#profile.motion.left.speed;
    this.#turning = mayTurn && this.#hasSpot && sway > (this.#turning ? STOP_TURNING : START_TURNING);
    if (this.#turning) this.#turnBy(Math.atan2(command.left, command.forward), command);
    else this.#holdHeading(command);
    if (this.#turning) this.#hasHeading = false;
  }

  #brake(): void {
    const { pose, groundSpeed } = this.#situation;
    if (groundSpeed >= STOPPED && ++this.#brakingTicks < LONGEST_BRAKING_TICKS) return;
    this.#station.x = pose.x;
    this.#station.y = pose.y;
    this.#hasSpot = true;
  }

  #returnToSpot(command: BodyAxes): void {
    const { pose, cos, sin } = this.#situation;
    const east = this.#station.x - pose.x;
    const north = this.#station.y - pose.y;
    const gap = norm(east, north);
    if (gap <= POSITION_DEADBAND) return;
    const speed = Math.min(POSITION_GAIN * (gap - POSITION_DEADBAND), this.#profile.navigation.forward.speed);
    command.forward += ((east * cos + north * sin) * speed) / gap;
    command.left += ((north * cos - east * sin) * speed) / gap;
  }

  #holdHeading(command: BodyAxes): void {
    const { model, pose } = this.#situation;
    if (this.#hasHeading) {
      const error = wrapAngle(this.#station.yaw - pose.yaw);
      this.#turnBy(error - clamp(error, -HEADING_DEADBAND, HEADING_DEADBAND), command);
    } else if (Math.abs(model.yaw.velocity) < STOPPED) {
      this.#station.yaw = pose.yaw;
      this.#hasHeading = true;
    }
  }

  #turnBy(angle: number, command: BodyAxes): void {
    const { speed } = this.#profile.navigation.yaw;
    command.yaw = clamp(HEADING_GAIN * angle, -speed, speed);
  }
}
