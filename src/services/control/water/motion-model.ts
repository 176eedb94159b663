import { longerThan, TICK_SECONDS, TICKS_PER_SECOND } from "../../../basics/time.ts";
import { clamp, livePose, wrapAngle, type Pose } from "../../../basics/vectors.ts";
import { dragConstants, yawInertia, zeroAxes, type BodyAxes } from "../../../vehicle/hydrodynamics.ts";
import type { WaterProfile } from "../../../vehicle/media.ts";
import type { LinearLimits } from "../../../vehicle/profile.ts";

const COMMAND_LAPSE_SECONDS = 0.5;

/** A command smaller than this asks for nothing. */
const COAST_BELOW = 0.01;

/** The model along one axis. */
export class ModelAxis {
  velocity = 0;
  acceleration = 0;
  force = 0;

  constructor(
    readonly limits: LinearLimits,
    readonly inertia: number,
    readonly drag: number,
    readonly coasts: boolean,
  ) {}

  /** `force` suits the start of the tick. This is what to hold all through it, as the drag changes with speed. */
  get heldForce(): number {
    if (this.force === 0) return 0;
    return this.force + this.drag * Math.abs(this.velocity) * this.acceleration * TICK_SECONDS;
  }

  advance(): void {
    const { speed } = this.limits;
    this.velocity = clamp(this.velocity + this.acceleration * TICK_SECONDS, -speed, speed);
  }

  respond(command: number): void {
    const { velocity, inertia } = this;
    const drag = this.drag * velocity * Math.abs(velocity);
    if (this.coasts && Math.abs(command) < COAST_BELOW) {
      const toStop = Math.abs(velocity) * TICKS_PER_SECOND;
      this.acceleration = clamp(-drag / inertia, -toStop, toStop);
      this.force = 0;
      return;
    }
    const most = this.limits.acceleration;
    this.acceleration = clamp((command - velocity) * TICKS_PER_SECOND, -most, most);
    this.force = inertia * this.acceleration + drag;
  }

  stop(): void {
    this.velocity = this.acceleration = this.force = 0;
  }
}

/**
 * Orca4's motion model: where commanded velocities should take the vehicle, and the forces that they need.
 * Each tick is `advance`, then `respond`; a new `command` may come at any point.
 */
export class MotionModel {
  /** In `odom`. */
  readonly pose = livePose();
  readonly forward: ModelAxis;
  readonly left: ModelAxis;
  readonly up: ModelAxis;
  readonly yaw: ModelAxis;
  readonly #command = zeroAxes();
  #commandAgeTicks = 0;

  constructor({ body, motion }: WaterProfile, start: Readonly<Pose>) {
    const drag = dragConstants(body);
    this.forward = new ModelAxis(motion.forward, body.mass, drag.forward, motion.coast);
    this.left = new ModelAxis(motion.left, body.mass, drag.left, motion.coast);
    this.up = new ModelAxis(motion.up, body.mass, drag.up, false);
    this.yaw = new ModelAxis(motion.yaw, yawInertia(body), drag.yaw, motion.coast);
    this.restart(start);
  }

  /** At rest at `pose`, with no command. */
  restart({ x, y, z, yaw }: Readonly<Pose>): void {
    Object.assign(this.pose, { x, y, z, yaw });
    for (const axis of [this.forward, this.left, this.up, this.yaw]) axis.stop();
    this.command(zeroAxes());
  }

  command({ forward, left, up, yaw }: Readonly<BodyAxes>): void {
    const command = this.#command;
    command.forward = forward;
    command.left = left;
    command.up = up;
    command.yaw = yaw;
    this.#commandAgeTicks = 0;
  }

  /** Moves by the last tick's velocity, then changes that by the last tick's acceleration. */
  advance(): void {
    const { pose, forward, left, up, yaw } = this;
    if (forward.velocity !== 0 || left.velocity !== 0) {
      const cos = Math.cos(pose.yaw);
      const sin = Math.sin(pose.yaw);
      pose.x += (forward.velocity * cos - left.velocity * sin) * TICK_SECONDS;
      pose.y += (forward.velocity * sin + left.velocity * cos) * TICK_SECONDS;
    }
    pose.z = Math.min(0, pose.z + up.velocity * TICK_SECONDS);
    pose.yaw = wrapAngle(pose.yaw + yaw.velocity * TICK_SECONDS);
    forward.advance();
    left.advance();
    up.advance();
    yaw.advance();
  }

  /** Works out the accelerations and forces that follow the command. A stale command counts as zero. */
  respond(): void {
    if (longerThan(this.#commandAgeTicks * TICK_SECONDS, COMMAND_LAPSE_SECONDS)) this.command(zeroAxes());
    this.#commandAgeTicks += 1;
    const command = this.#command;
    this.forward.respond(command.forward);
    this.left.respond(command.left);
    this.up.respond(command.up);
    this.yaw.respond(command.yaw);
  }
}

/** The share of the thrust allowed along an axis that `force` takes. */
export function effortOf(force: number, fullThrust: number, scale: number): number {
  return clamp(force / (fullThrust * scale), -1, 1);
}
