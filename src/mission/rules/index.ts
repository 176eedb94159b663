import type { Rule } from "./rule.ts";

export const RULES: readonly Rule[] = [
  {
    code: "not-in-auv-mode",
    rule: "A leaf that moves the vehicle needs AUV mode. It is an error if every path reaches it outside that mode, and a warning if only some do.",
    wrong: { "tree.mdsl": "root { action [GotoWaypoint, x=5, y=0] }" },
    right: { "tree.mdsl": 'root { sequence { action [SetMode, "AUV"] action [GotoWaypoint, x=5, y=0] } }' },
  },
];
