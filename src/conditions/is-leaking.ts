import { defineCondition } from "../leaf/define.ts";

export const isLeaking = defineCondition({
  name: "IsLeaking",
  description: "Whether the leak sensor has been wet. By default the leak failsafe ends the mission first.",
  needs: ["depth-control"],
  test: (_, { vehicle }): boolean => vehicle.leak,
});
