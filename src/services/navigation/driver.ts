import { TICK_SECONDS } from "../../basics/time.ts";
import { clamp, horizontalDistance, wrapAngle } from "../../basics/vectors.ts";
import type { Pose } from "../../basics/vectors.ts";
import type { Profile } from "../../vehicle/profile.ts";
import type { Guard, Hazard } from "./guard.ts";
import { STILL } from "./path-follower.ts";
import type { PathFollower, Twist } from "./path-follower.ts";

/** What a leaf lends to the services that drive for it. */
export interface Wheel {
  readonly position: () => Readonly<Pose> | undefined;
  readonly now: () => number;
  readonly steer: (speed: number, yawRate: number) => void;
}

/** How a tick of following went. */
export type Going = "going" | "arrived" | "blocked" | "strayed" | "stuck" | "lost";

/** A noisy echo, or someone who walks by, is waited for this long. */
const PATIENCE_SECONDS = 1;
/** Further than this off its route, the vehicle needs another. */
const STRAY_METRES = 0.5;
/** A turn this large is progress too. */
const PROGRESS_RADIANS = 0.5;

/** Sends a follower's commands to the wheels, unless the guard objects, and watches for progress. */
export class Driver {
  /** The motion that the commands so far should have given. */
  moving = STILL;
  /** What last stopped it. */
  obstacle: Hazard | undefined;
  #commandedAt = -Infinity;
  #waited = 0;
  #anchor: { readonly pose: Readonly<Pose>; seconds: number } | undefined;
  #blindFor = 0;

  constructor(
    readonly wheel: Wheel,
    private readonly profile: Profile,
    private readonly guard: Guard,
    private readonly hazardsNear: (pose: Readonly<Pose>, reach: number) => Hazard[],
  ) {}

  /** Call once a tick, or `brake`. */
  follow(follower: PathFollower, topSpeed: number): Going {
    const { progressRadius, progressTime } = this.profile.navigation;
    const pose = this.wheel.position();
    this.#blindFor = pose ? 0 : this.#blindFor + TICK_SECONDS;
    const wanted = pose && follower.steer(pose, this.moving, Math.min(topSpeed, this.guard.sightSpeed));
    if (!pose || !wanted) {
      this.brake();
      return pose ? "arrived" : this.#blindFor > progressTime ? "lost" : "going";
    }
    const reach = this.guard.reach + this.guard.brakingDistance(Math.abs(this.moving.speed) + 0.3) + 0.3;
    const obstacle = this.guard.obstacleTo(wanted, this.moving, pose, this.hazardsNear(pose, reach));
    this.obstacle = obstacle ?? this.obstacle;
    this.#command(obstacle ? STILL : wanted);
    this.#waited = Math.max(0, this.#waited + (obstacle ? TICK_SECONDS : -TICK_SECONDS / 4));
    if (this.#waited > PATIENCE_SECONDS) {
      this.#waited = 0;
      this.#anchor = undefined;
      return "blocked";
    }

    const from = this.#anchor?.pose;
    const moved =
      !from || horizontalDistance(from, pose) > Math.min(progressRadius, (topSpeed * progressTime) / 4);
    if (!this.#anchor || moved || Math.abs(wrapAngle(pose.yaw - from.yaw)) > PROGRESS_RADIANS)
      this.#anchor = { pose, seconds: 0 };
    if ((this.#anchor.seconds += TICK_SECONDS) > progressTime) return "stuck";
    return Math.abs(follower.offset) > STRAY_METRES ? "strayed" : "going";
  }

  brake(): void {
    this.#command(STILL);
  }

  /** Brakes until the vehicle is at rest. */
  *stop(): Generator<undefined, void, undefined> {
    if (this.moving.speed === 0 && this.moving.yawRate === 0) return;
    const lag = 3 * (this.profile.ground?.lag ?? 0);
    for (let rested = 0; rested < lag; yield) {
      this.brake();
      if (this.moving.speed === 0 && this.moving.yawRate === 0) rested += TICK_SECONDS;
    }
  }

  /** Speeds up as gently as the profile's navigation asks, and slows down as hard as the vehicle can. */
  #command(wanted: Twist): void {
    const { navigation, motion } = this.profile;
    const now = this.wheel.now();
    const before = now - this.#commandedAt > 3 * TICK_SECONDS ? STILL : this.moving;
    this.#commandedAt = now;
    const ramp = (from: number, to: number, up: number, down: number): number => {
      const step = TICK_SECONDS * (from * (to - from) < 0 ? down : up);
      return clamp(to, from - step, from + step);
    };
    this.moving = {
      speed: ramp(before.speed, wanted.speed, navigation.forward.acceleration, motion.forward.acceleration),
      yawRate: ramp(before.yawRate, wanted.yawRate, motion.yaw.acceleration, motion.yaw.acceleration),
    };
    this.wheel.steer(this.moving.speed, this.moving.yawRate);
  }
}
