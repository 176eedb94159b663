import { contains } from "../../basics/polygon.ts";
import type { Polygon } from "../../basics/polygon.ts";
import type { Point2, Point3 } from "../../basics/vectors.ts";
import { polygonOf } from "../../vehicle/limits.ts";
import type { World } from "../../vehicle/world.ts";

interface Body extends Readonly<Point2> {
  readonly top: number;
  readonly bottom: number;
  readonly area: Polygon | undefined;
}

/** The water's velocity from place to place. */
export class Currents {
  /** The first that holds a point gives its velocity, and the last holds every point. */
  readonly #bodies: readonly Body[];

  constructor({ current = [0, 0], currents = [] }: World) {
    this.#bodies = [{ velocity: current }, ...currents]
      .map(({ velocity: [x, y], area, fromDepth = 0, toDepth = Infinity }): Body => ({
        x,
        y,
        top: -fromDepth,
        bottom: -toDepth,
        area: area && polygonOf(area),
      }))
      .reverse();
  }

  /** Writes the velocity at `position` into `out`. */
  at(position: Readonly<Point3>, out: Point2): void {
    const z = Math.min(0, position.z);
    for (const body of this.#bodies) {
      if (z > body.top || z <= body.bottom || (body.area && !contains(body.area, position))) continue;
      out.x = body.x;
      out.y = body.y;
      return;
    }
  }
}
