import { drives } from "../media.ts";
import type { FaultDefinition } from "./definition.ts";

/** For a drone, a wind. */
export const current: FaultDefinition = {
  befalls: (profile) => !drives(profile),
  harm: { current: 0.25, wind: 10 },
};
