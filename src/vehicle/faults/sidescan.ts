import { swims } from "../media.ts";
import type { FaultDefinition } from "./definition.ts";

export const sidescan: FaultDefinition = {
  befalls: swims,
  harm: { sidescanFailed: true },
  drawnFor: "sidescan",
};
