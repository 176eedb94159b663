import { swims } from "../media.ts";
import type { FaultDefinition } from "./definition.ts";

export const visibility: FaultDefinition = { befalls: swims, harm: { murky: true } };
