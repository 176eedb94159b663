import { defineCondition } from "../leaf/define.ts";

export const isAirborne = defineCondition({
  name: "IsAirborne",
  description: "Whether the autopilot says that the vehicle is off the ground.",
  needs: ["flight"],
  ensures: { airborne: true },
  test: (_, { vehicle }): boolean => vehicle.airborne,
});
