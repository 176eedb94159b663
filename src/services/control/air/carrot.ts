import { TICK_SECONDS } from "../../../basics/time.ts";
import { clamp, livePoint, norm, type Point2, type Point3, type Pose } from "../../../basics/vectors.ts";
import type { AirProfile } from "../../../vehicle/media.ts";
import type { Reference } from "../../../vehicle/outputs.ts";
import { ramp } from "../approach.ts";
import type { Envelope } from "./envelope.ts";

/** The carrot is never further than this from the drone, in metres, so one that falls behind makes no dash after it. */
export const LEASH = 2;

/** A point that moves smoothly and within the limits, for the autopilot to follow. */
export class Carrot implements Reference {
  readonly position: Pose;
  readonly velocity = livePoint();
  readonly acceleration = livePoint();

  constructor(
    private readonly motion: AirProfile["motion"],
    private readonly envelope: Envelope,
    { x, y, z, yaw }: Readonly<Pose>,
  ) {
    this.position = { x, y, z, yaw };
  }

  place(position: Readonly<Point3>, velocity: Readonly<Point3>): void {
    copy(position, this.position);
    copy(velocity, this.velocity);
    this.acceleration.x = this.acceleration.y = this.acceleration.z = 0;
  }

  /** Moves on by the tick that has passed. Returns whether the leash then had to pull it back towards `drone`. */
  advance(drone: Readonly<Point3> | undefined): boolean {
    const { position, velocity, acceleration } = this;
    for (const axis of ["x", "y", "z"] as const) {
      position[axis] += (velocity[axis] + (acceleration[axis] * TICK_SECONDS) / 2) * TICK_SECONDS;
      velocity[axis] += acceleration[axis] * TICK_SECONDS;
    }
    if (!drone) return false;
    const share = Math.min(1, LEASH / norm(position.x - drone.x, position.y - drone.y));
    const isTaut = share < 1 || Math.abs(position.z - drone.z) > LEASH;
    if (!isTaut) return false;
    position.x = drone.x + (position.x - drone.x) * share;
    position.y = drone.y + (position.y - drone.y) * share;
    position.z = clamp(position.z, drone.z - LEASH, drone.z + LEASH);
    return true;
  }

  /** Sets the acceleration of the coming tick. */
  seek(wanted: Readonly<Point3>): void {
    const { position, velocity, acceleration, motion } = this;
    let next = this.#towards(wanted);
    // A turn at speed can swing out over an edge that neither the old way nor the new one meets.
    if (!this.envelope.canStop(position, next)) next = this.#towards({ x: 0, y: 0 });
    acceleration.x = (next.x - velocity.x) / TICK_SECONDS;
    acceleration.y = (next.y - velocity.y) / TICK_SECONDS;
    acceleration.z = (ramp(velocity.z, wanted.z, motion.up.acceleration) - velocity.z) / TICK_SECONDS;
  }

  #towards(wanted: Readonly<Point2>): Point2 {
    const { x, y } = this.velocity;
    const step = this.motion.forward.acceleration * TICK_SECONDS;
    const share = Math.min(1, step / norm(wanted.x - x, wanted.y - y));
    return { x: x + (wanted.x - x) * share, y: y + (wanted.y - y) * share };
  }
}

function copy({ x, y, z }: Readonly<Point3>, to: Point3): void {
  to.x = x;
  to.y = y;
  to.z = z;
}
