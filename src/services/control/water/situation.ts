import { TICK_SECONDS } from "../../../basics/time.ts";
import { livePose, norm, type Pose } from "../../../basics/vectors.ts";
import type { Senses } from "../senses.ts";
import { Drift } from "./drift.ts";
import { FloorEstimate } from "./floor-estimate.ts";
import type { MotionModel } from "./motion-model.ts";

/** The fused height is smoother than the depth reading, and is preferred while they agree this well. */
const AGREEMENT = 0.1;

/** What the helm makes of its senses in this tick. */
export class Situation {
  /** In `map`. A part that is not known keeps its last value. */
  readonly pose = livePose();
  hasPosition = false;
  hasDepth = false;
  /** Of the heading. */
  cos = 1;
  sin = 0;
  /** The drift, in the vehicle's own frame. */
  driftForward = 0;
  driftLeft = 0;
  /** How fast the floor is rising under the vehicle as it travels, in m/s. */
  floorRise = 0;
  /** The side to which a limit last forced a turn, port (1) or starboard (−1); 0 if it left the steering alone. */
  forcedTurn = 0;
  readonly floor = new FloorEstimate();
  readonly #drift = new Drift();

  constructor(readonly model: MotionModel) {}

  update({ position, depth, altitude }: Senses): void {
    const { pose, floor } = this;
    this.hasPosition = position !== undefined;
    this.hasDepth = position !== undefined || depth !== undefined;
    if (position) pose.z = position.z;
    if (depth !== undefined && (!position || Math.abs(position.z + depth) > AGREEMENT)) pose.z = -depth;

    if (altitude !== undefined && this.hasDepth)
      floor.update(altitude, pose.z, position, this.floorRise * TICK_SECONDS);
    else floor.forget();

    if (position) this.#track(position);
    else this.forgetDrift();
  }

  get groundSpeed(): number {
    const { forward, left } = this.model;
    return norm(forward.velocity + this.driftForward, left.velocity + this.driftLeft);
  }

  forgetDrift(): void {
    this.#drift.reset();
    this.driftForward = this.driftLeft = this.floorRise = 0;
  }

  #track(position: Readonly<Pose>): void {
    const { pose, floor, model } = this;
    const drift = this.#drift;
    pose.x = position.x;
    pose.y = position.y;
    pose.yaw = position.yaw;
    const cos = (this.cos = Math.cos(position.yaw));
    const sin = (this.sin = Math.sin(position.yaw));
    const east = model.forward.velocity * cos - model.left.velocity * sin;
    const north = model.forward.velocity * sin + model.left.velocity * cos;
    drift.update(pose, east, north);
    this.driftForward = drift.x * cos + drift.y * sin;
    this.driftLeft = drift.y * cos - drift.x * sin;
    this.floorRise = floor.riseEast * (east + drift.x) + floor.riseNorth * (north + drift.y);
  }
}
