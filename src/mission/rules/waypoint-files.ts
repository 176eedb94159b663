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
    rule: "A ground station's file has no item that moves the vehicle; home is never flown. Or a tree that is to become one has no such leaf.",
    ...rowTwins(HOME),
  },
  {
    code: "odd-index",
    rule: "A warning: a row's index does not follow the one before, so a row may be missing. Rows are flown in the order of the file.",
    ...rowTwins(HOME, "2 0 3 16 0 0 0 0 47.6001 -122.3 -5 1"),
  },
  {
    code: "unsupported-command",
    rule: "Sortie cannot perform an item. One that moves the vehicle, or a pattern whose waypoints are not in the file, is an error, since leaving it out would fly another route. Any other is a warning, and is skipped.",
    ...rowTwins(HOME, "1 0 3 85 0 0 0 0 47.6001 -122.3 -5 1"),
  },
  {
    code: "unsupported-frame",
    rule: "A row's height is in a frame other than above sea level (0), above home (3) or above the seafloor (10).",
    ...rowTwins(HOME, "1 0 1 16 0 0 0 0 47.6001 -122.3 -5 1"),
  },
  {
    code: "ignored-value",
    rule: "A warning: an item is performed, but not quite as it asks. It may ask to wait for the operator, for a speed beyond the vehicle, or for a curve; or the plan is for another kind of vehicle.",
    ...rowTwins(HOME, "1 0 3 16 0 0 0 0 47.6001 -122.3 -5 0"),
  },
  {
    code: "skipped-item",
    rule: "A warning: an item does nothing for this kind of vehicle, as a take-off for a submarine, or the mission never comes to it.",
    ...rowTwins(HOME, WAYPOINT, "2 0 3 22 0 0 0 0 0 0 -5 1"),
  },
  {
    code: "bad-jump",
    rule: "A jump names no item, has a count that is no whole number from -1, or goes round for ever with no navigation item.",
    ...rowTwins(HOME, WAYPOINT, "2 0 2 177 7 1 0 0 0 0 0 1"),
  },
  {
    code: "far-home",
    rule: "A warning: home is more than 5 km from the route, and further than the route is long. The mission then starts at the route's first point.",
    ...rowTwins("0 1 0 16 0 0 0 0 -35.4 149.2 584 1", WAYPOINT),
  },
  {
    code: "zero-altitude",
    rule: "A warning: a submarine's waypoint has an altitude of 0 after one that has not. Sortie takes it for the surface, as ArduSub has since August 2025; before that, ArduSub kept its depth.",
    ...rowTwins(HOME, WAYPOINT, "2 0 3 16 0 0 0 0 47.6002 -122.3 0 1"),
  },
];
