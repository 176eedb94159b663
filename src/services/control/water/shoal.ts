import { norm, type Point2 } from "../../../basics/vectors.ts";
import type { Situation } from "./situation.ts";

/** The slope is carried a whole turn ahead, so it is measured over a long run, or a rise well above the noise. */
const LONG_RUN = 8;
const SHORTEST_RUN = 2;
const CLEAR_RISE = 0.15;

/** Kept in hand, in metres, because the slope across the track is known only from the last turn. */
const BERTH = 3;

/** A floor that rises less than this is level, as far as the soundings can tell. */
const LEVEL = 0.008;

/** A vehicle launched in less water than minAltitude may, at the surface, enter water this much shallower still. */
const SHALLOWS_ROOM = 0.15;

/** The water under the vehicle beyond the least that it may enter. */
export function spareWater({ floor }: Situation, minAltitude: number): number {
  return -floor.z - Math.min(minAltitude, -(floor.first ?? -Infinity) - SHALLOWS_ROOM);
}

/** Where the water becomes too shallow, if the floor goes on rising as it has. `FloorEstimate`'s slope is too local for that. */
export class Shoal {
  readonly #mark = { x: Infinity, y: Infinity, z: 0 };
  #riseEast = 0;
  #riseNorth = 0;

  constructor(
    private readonly situation: Situation,
    private readonly minAltitude: number,
  ) {}

  /** Up the steepest way, as rise over run. */
  get slope(): number {
    return norm(this.#riseEast, this.#riseNorth);
  }

  /** Call once a tick. */
  update(): void {
    const { pose, floor } = this.situation;
    const mark = this.#mark;
    if (!floor.known) {
      mark.x = Infinity;
      this.#riseEast = this.#riseNorth = 0;
      return;
    }
    const [east, north] = [pose.x - mark.x, pose.y - mark.y];
    const run = norm(east, north);
    if (run < (Math.abs(floor.z - mark.z) < CLEAR_RISE ? LONG_RUN : SHORTEST_RUN)) return;
    // A longer step is a gap in the estimate, or a correction of it.
    if (run < LONG_RUN + SHORTEST_RUN) {
      const surprise = (floor.z - mark.z - this.#riseEast * east - this.#riseNorth * north) / run ** 2;
      this.#riseEast += surprise * east;
      this.#riseNorth += surprise * north;
    }
    mark.x = pose.x;
    mark.y = pose.y;
    mark.z = floor.z;
  }

  /** How far `point` is from the shallows; negative within them. */
  clearance(point: Readonly<Point2>): number {
    const { slope } = this;
    if (slope < LEVEL) return Infinity;
    const { pose } = this.situation;
    const rise = this.#riseEast * (point.x - pose.x) + this.#riseNorth * (point.y - pose.y);
    return (spareWater(this.situation, this.minAltitude) - rise) / slope - BERTH;
  }
}
