import { atLeast } from "../../../basics/time.ts";

/** A route that has grown by this many metres is a new one, and headway is measured along that. */
const DETOUR = 1;
/** A vehicle that changes its mind more often than this, without coming nearer, is dithering. */
const MOST_DETOURS = 10;

/** Notices a vehicle that gains nothing on its goal, either as the crow flies or along its own route. */
export class Headway {
  #gap = Infinity;
  #route = Infinity;
  #detours = 0;
  #since: number | undefined;

  /** `step` is the least gain that counts. */
  constructor(private readonly step: number) {}

  update(time: number, gap: number, route: number | undefined): void {
    this.#since ??= time;
    if (gap < this.#gap - this.step) [this.#gap, this.#since, this.#detours] = [gap, time, 0];
    if (route === undefined) return;
    if (route < this.#route - this.step) [this.#route, this.#since] = [route, time];
    else if (route > this.#route + DETOUR && ++this.#detours <= MOST_DETOURS) this.#route = route;
  }

  isStalled(time: number, patience: number): boolean {
    return atLeast(time - (this.#since ?? time), patience);
  }
}
