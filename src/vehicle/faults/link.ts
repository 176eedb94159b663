import type { FaultDefinition } from "./definition.ts";

/** Nothing passes between Sortie and the autopilot. */
export const link: FaultDefinition = { harm: { linkCut: true } };
