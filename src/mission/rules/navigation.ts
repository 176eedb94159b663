import { missionWith, treeWith } from "./rule.ts";
import type { Rule } from "./rule.ts";

const IN_YARD = missionWith("map: sortie:maps/yard.yaml", "rover");

export const NAVIGATION_RULES: readonly Rule[] = [
  {
    code: "goal-invalid",
    rule: "The goal of NavigateTo is off the map, in an obstacle, on unknown ground or in the air. Whether a path leads there is left to the dry-run.",
    wrong: { "mission.yaml": IN_YARD, "tree.mdsl": treeWith("action [NavigateTo, x=5, y=5]") },
    right: { "tree.mdsl": treeWith("action [NavigateTo, x=5, y=9]") },
  },
];
