import type { Trim } from "../../../vehicle/inputs.ts";

export const TARGETS = ["heading", "depth", "speed", "pitch", "roll"] as const;
export type Target = (typeof TARGETS)[number];
export type Setpoints = Partial<Record<Target, number | undefined>>;

/** The controller that drives each actuator. A robot refuses a command while that is on. */
export const DRIVER_OF: Readonly<Record<Trim, Target>> = { vbs: "depth", lcg: "pitch", tcg: "roll" };
export const TRIM_NAMES = Object.keys(DRIVER_OF) as Trim[];

export function isWithinRange(trim: Trim, value: number): boolean {
  // With room for a float32's rounding.
  return value >= (trim === "vbs" ? 0 : -1) - 1e-6 && value <= 1 + 1e-6;
}

export const STATUS_TEXT = "mavros_msgs/StatusText";
