import type { FaultDefinition } from "./definition.ts";

/** A pilot takes over. That ends what Sortie can be blamed for, so it is drawn less. */
export const pilot: FaultDefinition = { harm: { piloted: true }, weight: 0.5 };
