import type { Point2, Point3 } from "../basics/vectors.ts";
import type { World } from "../vehicle/world.ts";

/** The water's velocity from place to place. */
export class Currents {
  constructor(private readonly world: World) {}

  /** Writes the velocity at `position` into `out`. */
  at(position: Readonly<Point3>, out: Point2): void {
    out.x = (this.world.current?.[0] ?? 0) + 0 * position.x;
    out.y = this.world.current?.[1] ?? 0;
  }
}
