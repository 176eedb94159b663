import { clamp, norm } from "../../../basics/vectors.ts";
import type { BodyAxes } from "../../../vehicle/hydrodynamics.ts";
import { areaOf, type Limits } from "../../../vehicle/limits.ts";
import type { WaterProfile } from "../../../vehicle/media.ts";
import { approachSpeed, ramp, stoppingDistance } from "../approach.ts";
import { FenceGuard } from "../fence-guard.ts";
import { Shoal, spareWater } from "./shoal.ts";
import type { Situation } from "./situation.ts";
import { TurnGuard } from "./turn-guard.ts";

export type Restraint = "maxDepth" | "minAltitude" | "fence";

/** The share of its best climb that the vehicle may spend on a rising floor, keeping the rest to catch up. */
const CLIMB_SHARE = 0.5;

/** The time in which spare height, or spare depth of water, may be used up. */
const CLOSING_SECONDS = 1.5;

/** A hull that dives by its pitch uses up its spare height no faster than this: its trim weight is slow. */
const LEVELLING_SECONDS = 8;

/** Bends every command to the mission's limits, whoever gave it. */
export class LimitClamp {
  /** The lowest height that may be steered for, as of the last `apply`. */
  lowestZ = 0;
  /** The limit that held the last command back, in each direction. */
  vertical: Restraint | undefined;
  horizontal: Restraint | undefined;
  pitch: Restraint | undefined;
  readonly limits: Limits;
  readonly shoal: Shoal;
  readonly #motion: WaterProfile["motion"];
  readonly #situation: Situation;
  /** A vehicle that can stop brakes for the fence; one that cannot turns away from it. */
  readonly #fence: FenceGuard | undefined;
  readonly #turnGuard: TurnGuard | undefined;

  constructor(limits: Limits, motion: WaterProfile["motion"], situation: Situation) {
    this.limits = limits;
    this.#motion = motion;
    this.#situation = situation;
    this.shoal = new Shoal(situation, limits.minAltitude);
    const area = areaOf(limits);
    const circles = motion.turningRadius > 0;
    this.#fence = area && !circles ? new FenceGuard(area) : undefined;
    this.#turnGuard = circles ? new TurnGuard(area, this.shoal, motion, situation) : undefined;
  }

  /** `pressing`: the command follows a heading or a speed, which unlike a leg was not planned to stay inside. */
  apply(command: BodyAxes, pressing: boolean): void {
    this.#clampVertical(command);
    this.#clampHorizontal(command);
    if (this.#turnGuard) this.#clampTurn(this.#turnGuard, command, pressing);
  }

  /** Call after `apply`. A vehicle that goes where it points levels out before it reaches `lowestZ`. */
  clampPitch(asked: number | undefined): number | undefined {
    this.pitch = undefined;
    if (asked === undefined) return undefined;
    const { maxPitch, maxDepth } = this.limits;
    const pitch = clamp(asked, -maxPitch, maxPitch);
    const { turningRadius, leastSpeed } = this.#motion;
    if (turningRadius === 0) return pitch;
    const { pose, model, floorRise } = this.#situation;
    const sink = (pose.z - this.lowestZ) / LEVELLING_SECONDS - Math.max(0, floorRise);
    const steepest = Math.asin(clamp(sink / Math.max(model.forward.velocity, leastSpeed), -1, 1));
    if (pitch <= steepest) return pitch;
    this.pitch = this.lowestZ > -maxDepth ? "minAltitude" : "maxDepth";
    return Math.max(steepest, -maxPitch);
  }

  #clampVertical(command: BodyAxes): void {
    const { floor, floorRise, model } = this.#situation;
    const { maxDepth, minAltitude } = this.limits;
    const { up } = this.#motion;
    const { z } = model.pose;
    const overFloor = floor.known ? floor.z + minAltitude + this.#heightInHand() : -Infinity;
    const forDepth = approachSpeed(-maxDepth - z, up);
    const forFloor = floor.known ? Math.max(0, floorRise) + approachSpeed(overFloor - z, up) : -Infinity;
    const least = Math.max(forDepth, forFloor);
    this.lowestZ = Math.min(0, Math.max(-maxDepth, overFloor));
    this.vertical = command.up >= least ? undefined : forFloor > forDepth ? "minAltitude" : "maxDepth";
    command.up = Math.max(command.up, least);
    if (command.up > 0) command.up = Math.min(command.up, approachSpeed(-z, up));
  }

  /** A vehicle that cannot stop may be turned uphill at any time, and must start from above what it cannot climb. */
  #heightInHand(): number {
    if (!this.#turnGuard) return 0;
    const { slope } = this.shoal;
    const { up, turningRadius, leastSpeed } = this.#motion;
    const speed = Math.max(this.#situation.groundSpeed, leastSpeed);
    return 2 * turningRadius * Math.max(0, slope - (CLIMB_SHARE * up.speed) / speed);
  }

  /** Slows the motion over the ground without bending it. Turning stays free, so there is always a way back. */
  #clampHorizontal(command: BodyAxes): void {
    const { cos, sin, driftForward, driftLeft, hasPosition, model } = this.#situation;
    this.horizontal = undefined;
    const forward = command.forward + driftForward;
    const left = command.left + driftLeft;
    if (!hasPosition || (forward === 0 && left === 0)) return;
    const east = forward * cos - left * sin;
    const north = forward * sin + left * cos;
    const forFloor = this.#shareForFloor(east, north);
    const forFence = this.#fence ? this.#shareForFence(this.#fence, east, north) : 1;
    const share = Math.min(forFloor, forFence);
    if (share >= 1) return;
    this.horizontal = forFence < forFloor ? "fence" : "minAltitude";
    // Ramped, because a vehicle that coasts would take a sudden zero as leave to drift on.
    command.forward = ramp(
      model.forward.velocity,
      forward * share - driftForward,
      this.#motion.forward.acceleration,
    );
    command.left = ramp(model.left.velocity, left * share - driftLeft, this.#motion.left.acceleration);
  }

  #clampTurn(guard: TurnGuard, command: BodyAxes, pressing: boolean): void {
    const situation = this.#situation;
    const { turningRadius, leastSpeed } = this.#motion;
    const tightest = situation.model.forward.velocity / turningRadius;
    const forced = situation.hasPosition ? guard.forcedTurn(pressing) : 0;
    situation.forcedTurn = forced;
    if (forced) this.horizontal = guard.cause;
    // Slowed for a rising floor, it would otherwise lose its steering and coast on.
    const least = Math.max(guard.leastSpeed, this.horizontal ? leastSpeed : 0);
    if (command.forward < least)
      command.forward = ramp(situation.model.forward.velocity, least, this.#motion.forward.acceleration);
    command.yaw = forced ? forced * tightest : clamp(command.yaw, -tightest, tightest);
    // It climbs and dives by pointing that way, so its pitch limits the rate.
    const steepest = Math.max(command.forward, leastSpeed) * Math.sin(this.limits.maxPitch);
    command.up = clamp(command.up, -steepest, steepest);
  }

  #shareForFloor(east: number, north: number): number {
    const { floor, pose } = this.#situation;
    const rise = floor.riseEast * east + floor.riseNorth * north;
    if (rise <= 0) return 1;
    const { minAltitude } = this.limits;
    const spareHeight = pose.z - Math.min(floor.z + minAltitude, 0);
    const climbable = CLIMB_SHARE * this.#motion.up.speed + spareHeight / CLOSING_SECONDS;
    const allowed = Math.min(climbable, spareWater(this.#situation, minAltitude) / CLOSING_SECONDS);
    return Math.max(0, allowed / rise);
  }

  #shareForFence(fence: FenceGuard, east: number, north: number): number {
    const limits = this.#motion.forward;
    const speed = norm(east, north);
    if (speed === 0) return 1;
    const room = fence.roomAhead(
      this.#situation.pose,
      east / speed,
      north / speed,
      stoppingDistance(speed, limits),
    );
    return room === Infinity ? 1 : approachSpeed(room, limits) / speed;
  }
}
