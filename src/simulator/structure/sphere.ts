import { distance, type Point3 } from "../../basics/vectors.ts";
import type { Structure } from "./structure.ts";

/** A wider gap than this is not worth reporting. */
const NOTABLE_GAP = 3;
/** How much further than it must a search looks, so that the next few moves need none. */
const LOOK_AHEAD = 2;

/** The sphere that holds a drone, swept along its moves. */
export class SweptSphere {
  /** The least gap so far between the sphere and the structure; Infinity while none has come near. */
  clearance = Infinity;
  /** The structure is at least this far from the centre. */
  #free = 0;

  constructor(
    readonly structure: Structure,
    readonly radius: number,
  ) {}

  /** Returns whether it touches the structure on the way. Each move starts where the last one ended. */
  move(from: Readonly<Point3>, to: Readonly<Point3>): boolean {
    const watched = this.radius + Math.min(this.clearance, NOTABLE_GAP);
    this.#free -= distance(from, to);
    if (this.#free > watched) return false;
    this.#free = this.structure.gap(from, to, watched + LOOK_AHEAD);
    if (this.#free < watched) this.clearance = Math.max(0, this.#free - this.radius);
    return this.#free <= this.radius;
  }
}
