import { missionWith, treeWith, twins } from "./rule.ts";
import type { Rule } from "./rule.ts";

function inYard(keys = ""): string {
  return missionWith(`map: sortie:maps/yard.yaml\n${keys}`, "rover");
}

export const NAVIGATION_RULES: readonly Rule[] = [
  {
    code: "start-invalid",
    rule: "A ground vehicle starts off its map, in an obstacle, on unknown ground or in the air.",
    ...twins("mission.yaml", inYard("start: [-9, 0, 0]"), inYard("start: [9, 0, 0]"), {
      "tree.mdsl": treeWith(),
    }),
  },
  {
    code: "goal-invalid",
    rule: "The goal of NavigateTo is off the map, in an obstacle, on unknown ground or in the air. Whether a path leads there is left to the dry-run.",
    wrong: { "mission.yaml": inYard(), "tree.mdsl": treeWith("action [NavigateTo, x=5, y=5]") },
    right: { "tree.mdsl": treeWith("action [NavigateTo, x=5, y=9]") },
  },
];
