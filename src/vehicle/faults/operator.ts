import type { FaultDefinition } from "./definition.ts";

/** The ground station's heartbeat stops. */
export const operator: FaultDefinition = {
  misread(readings): void {
    if (readings.operator === "heartbeat") readings.operator = undefined;
  },
};
