import { distance, type Point3 } from "../../../basics/vectors.ts";

/** Long enough for other drones to have moved on. */
const HOPELESS_SECONDS = 60;

/** Tells a drone that is held up from one that has nowhere to go, and would be sent to try again for ever. */
export class Confinement {
  #since: { readonly time: number; readonly place: Readonly<Point3> } | undefined;

  /** Call each time that no way is found. */
  isHopeless(time: number, place: Readonly<Point3>): boolean {
    if (!this.#since || distance(place, this.#since.place) > 1) this.#since = { time, place };
    return time - this.#since.time >= HOPELESS_SECONDS;
  }

  release(): void {
    this.#since = undefined;
  }
}
