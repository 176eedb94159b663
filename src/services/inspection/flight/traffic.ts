import { between, distance, norm, type Point3 } from "../../../basics/vectors.ts";
import type { Neighbour } from "../../../vehicle/radio.ts";

interface Berth {
  readonly from: Readonly<Point3>;
  readonly to: Readonly<Point3>;
  /** From centre to centre. */
  readonly apart: number;
}

/** Between two hulls. */
const GAP = 0.7;
/** Another drone is given the space that it will cover in this time. */
const LOOK_AHEAD_SECONDS = 1;
/** One that has gone out of sight is kept clear of for this long. */
const MEMORY_SECONDS = 1.5;
/** Routes are planned with this much more. */
const SPARE = 0.2;
const NEAR = 25;

/** The space that other drones take up, and are about to. */
export class Traffic {
  #berths: Berth[] = [];
  #here: Readonly<Point3> = { x: 0, y: 0, z: 0 };

  constructor(
    readonly radius: number,
    readonly radii: ReadonlyMap<string, number>,
  ) {}

  /** Whether another drone may bar a line of this length from a place. */
  isNear(place: Readonly<Point3>, length: number): boolean {
    for (const { from, to, apart } of this.#berths)
      if (distanceToLine(place, from, to) < length + apart + SPARE) return true;
    return false;
  }

  update(time: number, here: Readonly<Point3>, neighbours: Iterable<Neighbour>): void {
    this.#here = here;
    this.#berths = [];
    for (const { name, time: heard, pose: position, velocity } of neighbours) {
      if (time - heard > MEMORY_SECONDS || distance(position, here) > NEAR) continue;
      const after = (seconds: number): Point3 => ({
        x: position.x + velocity.x * seconds,
        y: position.y + velocity.y * seconds,
        z: position.z + velocity.z * seconds,
      });
      const apart = this.radius + (this.radii.get(name) ?? 0) + GAP;
      // Its place is a berth of its own: from a spot on its line, even a way straight at it comes no nearer to that line.
      this.#berths.push(
        { from: position, to: after(time - heard + LOOK_AHEAD_SECONDS), apart },
        { from: position, to: position, apart },
      );
    }
  }

  /** A place is allowed if it is clear of every drone, or at least no nearer to it than this one is now. */
  allows(point: Readonly<Point3>, extra = 0): boolean {
    return this.#berths.every(
      ({ from, to, apart }): boolean =>
        distanceToLine(point, from, to) >=
        Math.min(apart + extra, distanceToLine(this.#here, from, to) - 0.02),
    );
  }

  /** The same for a whole line, with some room to spare so that flying it is not held up. */
  allowsLine(a: Readonly<Point3>, b: Readonly<Point3>): boolean {
    const length = distance(a, b);
    if (!this.isNear(a, length)) return true;
    const count = Math.ceil(length / 0.25);
    for (let sample = 1; sample <= count; sample++)
      if (!this.allows(between(a, b, sample / count), SPARE)) return false;
    return true;
  }
}

function distanceToLine(point: Readonly<Point3>, a: Readonly<Point3>, b: Readonly<Point3>): number {
  const dx = b.x - a.x;
  const dy = b.y - a.y;
  const dz = b.z - a.z;
  const px = point.x - a.x;
  const py = point.y - a.y;
  const pz = point.z - a.z;
  const share = Math.min(Math.max((px * dx + py * dy + pz * dz) / (dx * dx + dy * dy + dz * dz || 1), 0), 1);
  return norm(px - share * dx, py - share * dy, pz - share * dz);
}
