import { defineCondition } from "../leaf/define.ts";

export const isBlind = defineCondition({
  name: "IsBlind",
  description:
    "Whether a current would go unseen: a sub is not localized, and has no position source of its own.",
  needs: ["depth-control"],
  test: (_, { vehicle }): boolean => vehicle.localization !== "RUN_LOCALIZED" && !vehicle.locatesItself,
});
