import { centreX, centreY, columnOf, rowOf } from "../../basics/occupancy.ts";
import { clamp, norm } from "../../basics/vectors.ts";
import type { Point2, Pose } from "../../basics/vectors.ts";
import type { Profile } from "../../vehicle/profile.ts";
import { LETHAL } from "../costmap/costs.ts";
import type { CostGrid } from "../costmap/costs.ts";
import { delayOf } from "./path-follower.ts";
import type { Twist } from "./path-follower.ts";
import { advance } from "./route.ts";

/** Something that the body must not touch. */
export interface Hazard extends Point2 {
  readonly radius: number;
}

/** The least room that the body is allowed, whatever the plan says. */
export const LEAST_GAP = 0.035;
/** The shortest motion that is looked ahead along, and the step, for the point of the body that moves most. */
const LEAST_SWEEP = 0.05;
const SWEEP_STEP = 0.04;
const NOISE = 0.002;

/** The lethal cells whose centres are in the square that reaches this far from a point. */
export function lethalCellsNear(grid: CostGrid, { x, y }: Readonly<Point2>, reach: number): Hazard[] {
  const { costs, width, height, resolution } = grid;
  const [i0, i1] = [Math.max(0, columnOf(grid, x - reach)), Math.min(width - 1, columnOf(grid, x + reach))];
  const [j0, j1] = [Math.max(0, rowOf(grid, y - reach)), Math.min(height - 1, rowOf(grid, y + reach))];
  const found: Hazard[] = [];
  for (let row = j0; row <= j1; row++)
    for (let column = i0; column <= i1; column++)
      if (costs[row * width + column] === LETHAL)
        found.push({ x: centreX(grid, column), y: centreY(grid, row), radius: resolution / 2 });
  return found;
}

function sightSpeedOf(profile: Profile, reach: number): number {
  const sensor = profile.sensors.rangeSensor;
  if (!sensor?.range) return Infinity;
  const { acceleration } = profile.navigation.forward;
  const room = Math.max(
    LEAST_SWEEP,
    sensor.range - norm(sensor.offset[0], sensor.offset[1]) - reach - 2 * LEAST_GAP,
  );
  const lost = acceleration * (delayOf(profile) + 1 / sensor.rate);
  return Math.sqrt(lost * lost + 2 * acceleration * room) - lost;
}

/** Holds the body's own outline, at the poses that it will really pass through, against what is known to be near. */
export class Guard {
  /** From the centre to a corner. */
  readonly reach: number;
  /** The greatest speed from which it stops for what has just come into range. */
  readonly sightSpeed: number;
  readonly #halfLength: number;
  readonly #halfWidth: number;

  constructor(private readonly profile: Profile) {
    this.#halfLength = profile.body.length / 2;
    this.#halfWidth = profile.body.width / 2;
    this.reach = norm(this.#halfLength, this.#halfWidth);
    this.sightSpeed = sightSpeedOf(profile, this.reach);
  }

  /** How far the vehicle goes before it is at rest. */
  brakingDistance(speed: number): number {
    const { acceleration } = this.profile.navigation.forward;
    return Math.abs(speed) * (delayOf(this.profile) + Math.abs(speed) / (2 * acceleration));
  }

  /** The room between the body and a hazard; negative if they overlap. */
  gap(pose: Readonly<Pose>, hazard: Hazard): number {
    return this.#gap(pose, Math.cos(pose.yaw), Math.sin(pose.yaw), hazard);
  }

  /**
   * What a motion from `from` through `poses` comes too near to. Moving away from something that is already too
   * near is allowed, and so is anything over what lies under the body, which cannot be solid.
   */
  obstacleOn(
    from: Readonly<Pose>,
    poses: readonly Readonly<Pose>[],
    hazards: readonly Hazard[],
    least = LEAST_GAP,
  ): Hazard | undefined {
    for (const pose of hazards.length > 0 ? poses : []) {
      const [cos, sin] = [Math.cos(pose.yaw), Math.sin(pose.yaw)];
      for (const hazard of hazards) {
        const gap = this.#gap(pose, cos, sin, hazard);
        if (gap >= least) continue;
        const before = this.gap(from, hazard);
        if (gap < before - NOISE && before > -hazard.radius - LEAST_GAP) return hazard;
      }
    }
    return undefined;
  }

  /** What the vehicle could not stop short of, if it went on with a command. */
  obstacleTo(
    wanted: Twist,
    moving: Twist,
    pose: Readonly<Pose>,
    hazards: readonly Hazard[],
  ): Hazard | undefined {
    const { forward, yaw } = this.profile.navigation;
    // It cannot jump to the speed that is asked for, so only what it can reach soon counts.
    const delay = delayOf(this.profile);
    const soon = (now: number, asked: number, acceleration: number): number =>
      Math.abs(asked) < Math.abs(now) && asked * now > 0
        ? now
        : clamp(asked, now - acceleration * delay, now + acceleration * delay);
    const speed = soon(moving.speed, wanted.speed, forward.acceleration);
    const yawRate = soon(moving.yawRate, wanted.yawRate, yaw.acceleration);
    const fastest = Math.abs(speed) + this.reach * Math.abs(yawRate);
    if (fastest === 0) return undefined;
    const braking = Math.max(Math.abs(speed) / forward.acceleration, Math.abs(yawRate) / yaw.acceleration);
    const seconds = Math.max(delay + braking / 2, LEAST_SWEEP / fastest);
    const steps = Math.ceil((fastest * seconds) / SWEEP_STEP);
    const poses = Array.from({ length: steps }, (_, step): Pose => {
      const time = (seconds * (step + 1)) / steps;
      return advance(pose, speed * time, yawRate * time);
    });
    return this.obstacleOn(pose, poses, hazards);
  }

  #gap(pose: Readonly<Pose>, cos: number, sin: number, { x, y, radius }: Hazard): number {
    const [east, north] = [x - pose.x, y - pose.y];
    const ahead = Math.abs(east * cos + north * sin) - this.#halfLength;
    const aside = Math.abs(north * cos - east * sin) - this.#halfWidth;
    return (ahead > 0 && aside > 0 ? norm(ahead, aside) : Math.max(ahead, aside)) - radius;
  }
}
