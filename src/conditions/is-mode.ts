import { modePort } from "../actions/set-mode.ts";
import { defineCondition } from "../leaf/define.ts";

export const isMode = defineCondition({
  name: "IsMode",
  description:
    "Whether the vehicle is in this mode. A drone that disarmed at the end of Land is both in AUV and DISARMED.",
  ports: { mode: modePort },
  ensures: ({ mode }) => (mode ? { "auv-mode": mode === "AUV" } : {}),
  test: ({ mode }, { vehicle }): boolean =>
    vehicle.mode === mode || (mode === "DISARMED" && vehicle.parked === true),
});
