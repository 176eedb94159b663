import { missionWith, treeWith, twins } from "./rule.ts";
import type { Rule } from "./rule.ts";

function layerTwins(wrong: string, right: string): Omit<Rule, "code" | "rule"> {
  const mission = (layers: string): string => missionWith(`costmap:\n  layers: [${layers}]`, "rover");
  return twins("mission.yaml", mission(wrong), mission(right), { "tree.mdsl": treeWith() });
}

export const COSTMAP_RULES: readonly Rule[] = [
  {
    code: "bad-map",
    rule: "An occupancy map cannot be used: a value in its YAML file is wrong, it is turned, or its image is damaged or differs from its own header.",
  },
  {
    code: "primitives-misfit",
    rule: "The primitives of an .mprim file were made for another cell size or other headings than the map's, or one does not end where it says.",
  },
  {
    code: "bad-layer",
    rule: "A costmap layer has an unknown type or the name of another, or a tree asks for a layer or a change that there cannot be.",
    ...layerTwins("{ type: obstacles }", "{ type: obstacle }"),
  },
  {
    code: "layer-order",
    rule: "A costmap layer erases what the layers before it have made, which can open a path through a wall. It is a warning.",
    ...layerTwins(
      "{ type: obstacle }, { type: groundIntegrity, combinationMethod: overwrite }",
      "{ type: obstacle }, { type: groundIntegrity, combinationMethod: addition }",
    ),
  },
  {
    code: "layer-setting",
    rule: "A costmap setting is allowed but seldom meant: too small an inflation radius, an outline of under 3 corners, a shaded map read as black and white, or a map with no static layer. It is a warning.",
  },
];
