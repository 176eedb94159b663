import type { Profile } from "../profile.ts";
import { battery } from "./battery.ts";
import { comms } from "./comms.ts";
import { crash } from "./crash.ts";
import { current } from "./current.ts";
import { gps } from "./gps.ts";
import type { Harm } from "./harm.ts";
import { leak } from "./leak.ts";
import { link } from "./link.ts";
import { operator } from "./operator.ts";
import { pause } from "./pause.ts";
import { pilot } from "./pilot.ts";
import { pose } from "./pose.ts";
import { range } from "./range.ts";
import { sidescan } from "./sidescan.ts";
import { thruster } from "./thruster.ts";
import { visibility } from "./visibility.ts";

/** Every kind of fault, under the name that `--fault` takes. */
export const FAULTS = {
  leak,
  battery,
  link,
  operator,
  visibility,
  gps,
  pose,
  thruster,
  sidescan,
  range,
  current,
  pilot,
  pause,
  comms,
  crash,
};

// Inferred, so that the public types hold the names, and nothing of the definitions.
export const FAULT_KINDS = namesIn(FAULTS);

export type FaultKind = (typeof FAULT_KINDS)[number];

export interface Fault {
  kind: FaultKind;
  /** When it starts, in seconds. */
  time: number;
  /** Without one, it lasts. */
  duration?: number;
}

/** The faults that can befall this vehicle. */
export function faultKindsOf(profile: Profile, isInFleet = false): FaultKind[] {
  return FAULT_KINDS.filter((kind): boolean => FAULTS[kind].befalls?.(profile, isInFleet) ?? true);
}

export function harmOf({ kind }: Pick<Fault, "kind">): Partial<Harm> {
  return FAULTS[kind].harm ?? {};
}

function namesIn<Name extends string>(record: Record<Name, unknown>): readonly Name[] {
  return Object.keys(record) as Name[];
}
