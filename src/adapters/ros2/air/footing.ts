import { atLeast } from "../../../basics/time.ts";
import { LOWEST_FLIGHT, REST_HEIGHT } from "../../../vehicle/air.ts";

/** Heights are averaged over about this long, against the noise of a pose. */
const SMOOTHING_SECONDS = 0.25;
/** A drone that is told to climb has left the ground above this height, and one that is not, above LOWEST_FLIGHT. */
const LIFTED = REST_HEIGHT + 0.2;
/** One that is told to descend is down once it has been below LIFTED for this long, and sunk no further than this. */
const SETTLED = { seconds: 0.75, metres: 0.05 };

/** Tells from its heights alone whether a drone is in the air. The ground is the plane z = 0 of the mission's map. */
export class Footing {
  airborne = false;
  /** It has been told to descend, and has stopped at the ground. */
  isSettled = false;
  #last: { readonly time: number; readonly height: number } | undefined;
  #low: { readonly time: number; readonly height: number } | undefined;

  update(time: number, z: number, task: "climb" | "descend" | undefined): void {
    const last = this.#last ?? { time, height: z };
    const height = last.height + (z - last.height) * Math.min(1, (time - last.time) / SMOOTHING_SECONDS);
    this.#last = { time, height };
    this.airborne ||= height > (task ? LIFTED : LOWEST_FLIGHT);
    if (task !== "descend" || height > LIFTED) this.#low = undefined;
    else if (!this.#low || height < this.#low.height - SETTLED.metres) this.#low = this.#last;
    this.isSettled = this.#low !== undefined && atLeast(time - this.#low.time, SETTLED.seconds);
    if (this.isSettled) this.airborne = false;
  }
}
