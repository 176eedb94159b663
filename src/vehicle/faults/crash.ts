import type { FaultDefinition } from "./definition.ts";

export const crash: FaultDefinition = { harm: { removed: true }, weight: 0, lasting: 1 };
