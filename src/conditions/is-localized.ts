import { defineCondition } from "../leaf/define.ts";

export const isLocalized = defineCondition({
  name: "IsLocalized",
  description: "Whether the position comes from a map, rather than from dead reckoning.",
  test: (_, { vehicle }): boolean => vehicle.localization === "RUN_LOCALIZED",
});
