import type { Examination } from "../adapters/link.ts";
import type { Diagnostic } from "../basics/diagnostics.ts";
import type { GeoPoint } from "../basics/geodesy.ts";
import type { Point3 } from "../basics/vectors.ts";
import type { Orders } from "../mission/orders.ts";
import type { Limits } from "../vehicle/limits.ts";

/** What the operator is shown before the vehicle is armed. */
export interface Briefing {
  readonly mission: string;
  /** Such as "ArduSub 4.7.0, system 1". */
  readonly vehicle: string;
  readonly place: GeoPoint | undefined;
  /** In the mission's map. Unless the run is being resumed, it is also where the vehicle will return to. */
  readonly position: readonly [x: number, y: number, z: number];
  readonly battery: number | undefined;
  readonly limits: Limits;
  /** The response to each failsafe. */
  readonly failsafes: Readonly<Record<string, string>>;
  /** Of a run that is being resumed: the mission time, and the actions that were running. */
  readonly resumes?: { readonly seconds: number; readonly nodes: readonly string[] };
  /** Warnings, and the hazards that were allowed. */
  readonly diagnostics: readonly Diagnostic[];
}

export function briefingOf(
  mission: string,
  { limits, failsafes }: Orders,
  { vehicle, place }: Examination,
  { position: { x, y, z }, battery }: { position: Readonly<Point3>; battery: number | undefined },
  diagnostics: readonly Diagnostic[],
): Briefing {
  return {
    mission,
    vehicle,
    place,
    position: [x, y, z],
    battery,
    limits,
    failsafes: { ...failsafes },
    diagnostics,
  };
}
