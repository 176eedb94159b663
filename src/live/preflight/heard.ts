import type { Telemetry } from "../../vehicle/telemetry.ts";

/** What the vehicle has said of itself. */
export type Heard = Pick<
  Telemetry,
  "position" | "battery" | "leak" | "airborne" | "report" | "goals" | "map"
>;
