import { can } from "../capabilities.ts";
import type { FaultDefinition } from "./definition.ts";

export const range: FaultDefinition = {
  befalls: (profile) => can(profile, "range-sensor") || can(profile, "lidar"),
  harm: { noScans: true },
};
