import { twins } from "./rule.ts";
import type { Rule } from "./rule.ts";

const HOME = "0 1 0 16 0 0 0 0 47.6 -122.3 0 1";
const WAYPOINT = "1 0 3 16 0 0 0 0 47.6001 -122.3 -5 1";

function rowTwins(...rows: string[]): Omit<Rule, "code" | "rule"> {
  const file = (lines: readonly string[]): string => ["QGC WPL 110", ...lines].join("\n");
  return {
    command: "check dive.waypoints --vehicle bluerov2",
    ...twins("dive.waypoints", file(rows), file([HOME, WAYPOINT])),
  };
}

export const WAYPOINT_FILE_RULES: readonly Rule[] = [
  {
    code: "no-home-row",
    rule: "The first row of a waypoint file must have index 0 and give the home position.",
    ...rowTwins("1 0 3 16 0 0 0 0 47.6001 -122.3 -5 1"),
  },
  {
    code: "no-waypoints",
    rule: "A waypoint file has only its home row, which is never flown.",
    ...rowTwins(HOME),
  },
  {
    code: "odd-index",
    rule: "A warning: a row's index does not follow the one before, so a row may be missing. Rows are flown in the order of the file.",
    ...rowTwins(HOME, "2 0 3 16 0 0 0 0 47.6001 -122.3 -5 1"),
  },
  {
    code: "unsupported-command",
    rule: "A row has a command other than a plain waypoint, 16. Leaving it out would fly another mission.",
    ...rowTwins(HOME, "1 0 3 21 0 0 0 0 47.6001 -122.3 -5 1"),
  },
  {
    code: "unsupported-frame",
    rule: "A row's height is in a frame other than above sea level (0), above home (3) or above the seafloor (10).",
    ...rowTwins(HOME, "1 0 1 16 0 0 0 0 47.6001 -122.3 -5 1"),
  },
  {
    code: "ignored-value",
    rule: "A warning: a row asks to wait for the operator afterwards. Like ArduPilot, Sortie goes on.",
    ...rowTwins(HOME, "1 0 3 16 0 0 0 0 47.6001 -122.3 -5 0"),
  },
];
