import { longerThan } from "../basics/time.ts";
import { wrapAngle } from "../basics/vectors.ts";

export const DIRECTIONS = ["clockwise", "anticlockwise"] as const;
export type Direction = (typeof DIRECTIONS)[number];

/** The sign of a yaw rate that goes this way. */
export function senseOf(direction: Direction): 1 | -1 {
  return direction === "clockwise" ? -1 : 1;
}

/** Counts an angle past whole turns, in one sense, and notices when it no longer grows. */
export class Rotation {
  turned = 0;
  #last: number;
  #best = 0;
  #gainedAt: number;

  /** It has stalled once `patience` seconds pass without a gain of `step` radians. */
  constructor(
    angle: number,
    private readonly sense: number,
    time: number,
    private readonly step: number,
    readonly patience: number,
  ) {
    this.#last = angle;
    this.#gainedAt = time;
  }

  update(angle: number, time: number): void {
    this.turned += this.sense * wrapAngle(angle - this.#last);
    this.#last = angle;
    if (this.turned < this.#best + this.step) return;
    this.#best = this.turned;
    this.#gainedAt = time;
  }

  isStalled(time: number): boolean {
    return longerThan(time - this.#gainedAt, this.patience);
  }
}
