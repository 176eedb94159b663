import { formatQuantity, round } from "../basics/units.ts";
import type { Truth } from "../simulator/truth.ts";
import { ATTITUDE_TOLERANCE, type Limits } from "../vehicle/limits.ts";
import type { Margin, VehicleSummary, Violation } from "./report.ts";

export type Violate = (code: Violation["code"], time: number, message: string) => void;

/** The part of the judge that differs with the medium. */
export interface Watch {
  /** The vehicle may be left as it is. */
  readonly isSafe: boolean;
  observe(time: number): void;
  margins(): Margin[];
  summary(): Pick<VehicleSummary, "maxDepth" | "clearance" | "photos" | "rays">;
}

/** The lowest value that a margin has had, and when. */
export class Low {
  value = Infinity;
  time = 0;

  /** Returns whether it is a new low. */
  note(value: number, time: number): boolean {
    if (value >= this.value) return false;
    this.value = value;
    this.time = time;
    return true;
  }
}

export function margin(limit: Margin["limit"], bound: number, closest: number, time: number): Margin {
  return { limit, bound, closest: round(closest, 3), time };
}

export function judgeAttitude(
  truth: Readonly<Truth>,
  { maxPitch, maxRoll }: Limits,
  time: number,
  violate: Violate,
): void {
  if (Math.abs(truth.pitch) > maxPitch + ATTITUDE_TOLERANCE)
    violate("max-pitch", time, `It pitched past maxPitch, ${formatQuantity(maxPitch, "angle")}.`);
  if (Math.abs(truth.roll) > maxRoll + ATTITUDE_TOLERANCE)
    violate("max-roll", time, `It rolled past maxRoll, ${formatQuantity(maxRoll, "angle")}.`);
}
