import { atLeast } from "../basics/time.ts";
import { round } from "../basics/units.ts";
import type { Inputs } from "../vehicle/inputs.ts";
import type { Commons, Player } from "./commons.ts";

/** A drone has set off once it is higher than this, in metres, and faster, in metres a second. */
const SET_OFF = { height: 0.1, speed: 0.1 };

/** The time for an inspection. It starts as the first drone sets off. */
export class Countdown implements Commons {
  isOver = false;
  #startedAt: number | undefined;
  #reading: Pick<Inputs, "timeLeft">;

  constructor(
    private readonly duration: number,
    private readonly drones: readonly Player[],
  ) {
    this.#reading = { timeLeft: duration };
  }

  /** In mission time; undefined while no drone has set off. */
  get startedAt(): number | undefined {
    return this.#startedAt;
  }

  sense(): Partial<Inputs> {
    return this.#reading;
  }

  advance(time: number): void {
    if (this.#startedAt === undefined && !this.drones.some(hasSetOff)) return;
    const elapsed = time - (this.#startedAt ??= time);
    this.isOver = atLeast(elapsed, this.duration);
    this.#reading = { timeLeft: round(this.duration - elapsed, 6) };
  }
}

function hasSetOff({ truth }: Player): boolean {
  return truth.z > SET_OFF.height && truth.speed > SET_OFF.speed;
}
