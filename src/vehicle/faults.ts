import { drives, swims } from "./media.ts";
import { can, type Profile } from "./profile.ts";

export const FAULT_KINDS = [
  "leak",
  "battery",
  "link",
  "operator",
  "visibility",
  "gps",
  "pose",
  "thruster",
  "sidescan",
  "range",
  "current",
  "pilot",
  "pause",
  "comms",
  "crash",
] as const;

export type FaultKind = (typeof FAULT_KINDS)[number];

export interface Fault {
  kind: FaultKind;
  /** When it starts, in seconds. */
  time: number;
  /** Without one, it lasts. */
  duration?: number;
}

const WATER_FAULTS: readonly FaultKind[] = ["leak", "visibility", "sidescan"];

/** The faults that can befall this vehicle. */
export function faultKindsOf(profile: Profile): FaultKind[] {
  return FAULT_KINDS.filter((kind): boolean => {
    if (WATER_FAULTS.includes(kind)) return swims(profile);
    if (kind === "range") return can(profile, "range-sensor") || can(profile, "lidar");
    if (kind === "current") return !drives(profile);
    return kind !== "comms" && (kind !== "gps" || can(profile, "gps"));
  });
}
