import type { Duration } from "../basics/units.ts";
import type { Command } from "./outputs.ts";

/** What a vehicle carries for a mission to work. */
export interface Payload {
  /**
   * How many grippers it has.
   * @asType integer
   * @minimum 0
   */
  grippers: number;
  /**
   * The highest servo output that a mission may set; 0 if there is none.
   * @asType integer
   * @minimum 0
   */
  servos: number;
  /**
   * The least time between pictures; 0 if it has no camera to trigger. A drone uses its inspectionCamera instead.
   * @minimum 0
   */
  photoInterval?: Duration;
}

export type PayloadCommand = Extract<Command, { kind: "gripper" | "servo" }>;

/** Completes "The vehicle …", if it lacks this gripper or servo. */
export function lackOf(kind: PayloadCommand["kind"], number: number, payload?: Payload): string | undefined {
  const count = payload?.[`${kind}s`] ?? 0;
  if (number >= 1 && number <= count) return undefined;
  return count === 0 ? `has no ${kind}` : `has no ${kind} ${number}, as its last is ${count}`;
}
