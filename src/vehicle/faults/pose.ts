import type { FaultDefinition } from "./definition.ts";

/** The autopilot's position estimate stops. */
export const pose: FaultDefinition = { harm: { noPose: true } };
