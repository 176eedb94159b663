import type { FaultDefinition } from "./definition.ts";

/** The radio to the other units is off. */
export const comms: FaultDefinition = { befalls: (_, isInFleet) => isInFleet, harm: { radioOff: true } };
