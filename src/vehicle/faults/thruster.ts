import type { FaultDefinition } from "./definition.ts";

export const thruster: FaultDefinition = { harm: { thrust: 0.5 } };
