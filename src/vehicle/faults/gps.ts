import { can } from "../capabilities.ts";
import type { FaultDefinition } from "./definition.ts";

export const gps: FaultDefinition = { befalls: (profile) => can(profile, "gps"), harm: { noFix: true } };
