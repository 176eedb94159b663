import { atLeast } from "../../basics/time.ts";
import type { Point3 } from "../../basics/vectors.ts";
import type { GroundProfile } from "../media.ts";
import type { Obstacle } from "./features.ts";
import type { Outline } from "./outline.ts";
import { Shape } from "./shape.ts";

export const DEFAULT_HEIGHT = 1;

/** An obstacle that is due waits to appear until the vehicle is this far from its place, in metres. */
const ROOM_TO_APPEAR = 0.05;

interface Solid extends Obstacle {
  readonly shape: Shape;
}

/** The world's obstacles, as they come and go. */
export class Obstacles {
  #standing: Solid[];
  #waiting: Solid[];

  constructor(
    obstacles: readonly Obstacle[],
    private readonly profile: GroundProfile,
  ) {
    const solids = obstacles.map((obstacle): Solid => ({ ...obstacle, shape: new Shape(obstacle) }));
    this.#standing = solids.filter(({ from }): boolean => !from);
    this.#waiting = solids.filter(({ from }): boolean => Boolean(from));
  }

  /** Returns whether one has appeared. */
  update(time: number, outline: Outline): boolean {
    const hasGone = ({ until = Infinity }: Solid): boolean => atLeast(time, until);
    const isDue = (solid: Solid): boolean =>
      atLeast(time, solid.from ?? 0) &&
      (!this.#blocks(solid, outline.z) || solid.shape.distanceTo(outline) > ROOM_TO_APPEAR);
    const appears = this.#waiting.some(isDue);
    if (appears) {
      this.#standing.push(...this.#waiting.filter(isDue));
      this.#waiting = this.#waiting.filter((solid): boolean => !isDue(solid));
    }
    if (this.#standing.some(hasGone)) this.#standing = this.#standing.filter((solid) => !hasGone(solid));
    return appears;
  }

  /** As a site's. */
  clearance(outline: Outline, most: number): number {
    let least = most;
    for (const solid of this.#standing)
      if (solid.shape.isWithin(outline.radius + least, outline) && this.#blocks(solid, outline.z))
        least = Math.min(least, solid.shape.distanceTo(outline));
    return least;
  }

  /** Those that a level beam can meet, `height` above the ground at `from`. */
  inSight(from: Readonly<Point3>, height: number, range: number): Shape[] {
    return this.#standing
      .filter((solid): boolean => solid.shape.isWithin(range, from) && spans(solid, from.z, height, height))
      .map(({ shape }): Shape => shape);
  }

  /** The vehicle drives over what is no higher than its step, and under what is above its body. */
  #blocks(solid: Solid, z: number): boolean {
    const { ground, body } = this.profile;
    return spans(solid, z, ground.maxStep, body.height);
  }
}

/** Whether it reaches between two heights above ground that is at `floor`. */
function spans({ z, height = DEFAULT_HEIGHT }: Obstacle, floor: number, low: number, high: number): boolean {
  const base = z === undefined ? 0 : z - floor;
  return base <= high && base + height > low;
}
