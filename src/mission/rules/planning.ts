import type { Rule } from "./rule.ts";

export const PLANNING_RULES: readonly Rule[] = [
  {
    code: "bad-cloud",
    rule: "A point cloud cannot be read as PLY, PCD or XYZ text: it is cut short, it differs from its own header, it has no finite point, or it could be read in more than one way.",
  },
  {
    code: "bad-dump",
    rule: "A file given to plan --replay is not a dump of a plan, or is damaged.",
  },
];
