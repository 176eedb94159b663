import type { Area } from "../../../basics/area.ts";
import { clamp, norm, type Point2, type Point3 } from "../../../basics/vectors.ts";
import { LOWEST_FLIGHT } from "../../../vehicle/air.ts";
import { areaOf, type Limits } from "../../../vehicle/limits.ts";
import type { AirProfile } from "../../../vehicle/media.ts";
import { approachSpeed, stoppingDistance } from "../approach.ts";
import { FenceGuard } from "../fence-guard.ts";

/** A drone that presses on an edge is held this far from it, for gusts to use up. */
const GUST_ROOM = 0.75;

/** A drone that is held at its top speed is measured a little over it. */
const OVERSPEED = 1.05;

/** The share of its vertical acceleration that a tracked path may count on to stop above the ground. */
const DIVE_BRAKING = 0.75;

/** In m/s: so that level flight near the ground is not taken for a dive. */
const CREEP = 0.1;

/** How fast a drone may go from a place, and still stop short of the ground, the ceiling and the edges of its area. */
export class Envelope {
  /** What last slowed a velocity, as the subject of "holds it back". */
  restraint: string | undefined;
  readonly #motion: AirProfile["motion"];
  readonly #ceiling: number;
  readonly #area: Area | undefined;
  readonly #edge: FenceGuard | undefined;
  readonly #inset: FenceGuard | undefined;

  constructor({ motion }: AirProfile, limits: Limits) {
    const area = (this.#area = areaOf(limits));
    this.#motion = motion;
    this.#ceiling = limits.maxAltitude ?? Infinity;
    this.#edge = area && new FenceGuard(area);
    this.#inset = area && new FenceGuard({ clearance: (point): number => area.clearance(point) - GUST_ROOM });
  }

  /** The whole way counts, since an autopilot that hears no more goes on to the last position that it was given. */
  isOpen(from: Readonly<Point2>, to: Readonly<Point3>): boolean {
    return (
      to.z >= LOWEST_FLIGHT && to.z <= this.#ceiling && this.#area?.obstacleBetween(from, to) === undefined
    );
  }

  /** Whether `limit` would leave this velocity as it is. A path that is `tracked` may come nearer to the ground. */
  admits(place: Readonly<Point3>, velocity: Readonly<Point3>, tracked: boolean): boolean {
    const { forward, up } = this.#motion;
    return (
      norm(velocity.x, velocity.y) <= OVERSPEED * forward.speed &&
      Math.abs(velocity.z) <= OVERSPEED * up.speed &&
      velocity.z <= this.#fastestClimb(place) &&
      velocity.z >= (tracked ? this.#steepestDive(place) : approachSpeed(LOWEST_FLIGHT - place.z, up)) &&
      this.#share(this.#inset, place, velocity) === 1
    );
  }

  /** Slows `velocity` in place. On a clear line to a `goal` it may go right up to an edge, as a waypoint may lie there. */
  limit(place: Readonly<Point3>, velocity: Point3, goal: Readonly<Point2> | undefined): void {
    this.capSpeed(velocity);
    const asked = velocity.z;
    const least = approachSpeed(LOWEST_FLIGHT - place.z, this.#motion.up);
    velocity.z = Math.min(Math.max(asked, least), this.#fastestClimb(place));
    if (velocity.z !== asked) this.restraint = velocity.z < asked ? "the maxAltitude limit" : "the ground";
    const share = this.#share(this.#inset, place, velocity);
    if (share === 1 || (goal && this.#area?.obstacleBetween(place, goal) === undefined)) return;
    this.restraint = "the fence or a keep-out area";
    velocity.x *= share;
    velocity.y *= share;
  }

  capSpeed(velocity: Point3): void {
    const { forward, up } = this.#motion;
    const share = Math.min(1, forward.speed / norm(velocity.x, velocity.y));
    velocity.x *= share;
    velocity.y *= share;
    velocity.z = clamp(velocity.z, -up.speed, up.speed);
  }

  /** Whether braking in a straight line would keep it in its area. */
  canStop(place: Readonly<Point2>, velocity: Readonly<Point2>): boolean {
    return this.#share(this.#edge, place, velocity) === 1;
  }

  #steepestDive({ z }: Readonly<Point3>): number {
    return (
      -Math.sqrt(2 * DIVE_BRAKING * this.#motion.up.acceleration * Math.max(z - LOWEST_FLIGHT, 0)) - CREEP
    );
  }

  #fastestClimb({ z }: Readonly<Point3>): number {
    return Math.max(approachSpeed(this.#ceiling - z, this.#motion.up), -this.#motion.up.speed);
  }

  #share(guard: FenceGuard | undefined, place: Readonly<Point2>, { x, y }: Readonly<Point2>): number {
    const speed = norm(x, y);
    if (!guard || speed === 0) return 1;
    const { forward } = this.#motion;
    const room = guard.roomAhead(place, x / speed, y / speed, stoppingDistance(speed, forward));
    return room === Infinity ? 1 : Math.min(1, approachSpeed(room, forward) / speed);
  }
}
