import type { FaultDefinition } from "./definition.ts";

/** The operator pauses the mission, and resumes it when the fault ends. */
export const pause: FaultDefinition = { harm: { paused: true }, lasting: 0 };
