import { atLeast } from "../basics/time.ts";
import type { Vehicle } from "../leaf/context.ts";
import { costOfLeg } from "../vehicle/energy.ts";

const SPARE_SECONDS = 30;

/** Tells when a sub that has aborted, and has no depth reading, must be at the surface. */
export class BlindAscent {
  #time = 0;
  #depth = 0;
  #heardAt = 0;
  #risingSince: number | undefined;

  constructor(private readonly vehicle: Vehicle) {}

  /** Call once a tick. Times are the mission's, so a lost link, which no abort gets through, counts for nothing. */
  note(time: number, isAborting: boolean): void {
    const { depth } = this.vehicle;
    this.#time = time;
    if (depth !== undefined) {
      this.#depth = depth;
      this.#heardAt = time;
    }
    if (isAborting) this.#risingSince ??= time;
  }

  /** It has had twice the time that it needs from its last known depth, and from any that it dived to unseen. */
  get isOver(): boolean {
    const { depth, limits, profile } = this.vehicle;
    const since = this.#risingSince;
    if (depth !== undefined || since === undefined) return false;
    const secondsFrom = (start: number): number => costOfLeg(profile, 0, start).seconds;
    const unseen = Math.min(Math.max(0, since - this.#heardAt), secondsFrom(limits.maxDepth));
    const needed = secondsFrom(this.#depth) + unseen;
    return atLeast(this.#time - Math.max(since, this.#heardAt), SPARE_SECONDS + 2 * needed);
  }
}
