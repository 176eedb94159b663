import { defineCondition } from "../leaf/define.ts";
import { input } from "../tree/ports.ts";

/** A battery gauge wanders by about a percent with the load. */
const BAND = 0.02;

export const batteryAbove = defineCondition({
  name: "BatteryAbove",
  description: "Whether more than this charge is left.",
  ports: { level: input.fraction({ min: 0, max: 1, description: "As 30% or 0.3." }) },
  test: ({ level }, { vehicle: { battery }, steady }): boolean =>
    battery !== undefined && steady(battery - level, BAND),
});
