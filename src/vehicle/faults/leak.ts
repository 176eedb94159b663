import { swims } from "../media.ts";
import type { FaultDefinition } from "./definition.ts";

export const leak: FaultDefinition = { befalls: swims, harm: { flooding: 0.004 }, weight: 2, lasting: 1 };
