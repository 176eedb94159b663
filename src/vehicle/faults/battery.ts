import type { FaultDefinition } from "./definition.ts";

/** A sudden loss of charge. */
export const battery: FaultDefinition = { harm: { maxCharge: 0.15 }, lasting: 1 };
