import { ARGUMENT_RULES } from "./arguments.ts";
import { COSTMAP_RULES } from "./costmaps.ts";
import { FILE_RULES } from "./files.ts";
import { FLIGHT_RULES } from "./flight.ts";
import { FLEET_RULES } from "./fleets.ts";
import { LOG_RULES } from "./logs.ts";
import { MISSION_RULES } from "./missions.ts";
import { NAVIGATION_RULES } from "./navigation.ts";
import { PATH_RULES } from "./paths.ts";
import { PLANNING_RULES } from "./planning.ts";
import { RADIO_RULES } from "./radio.ts";
import { ROS_LEAF_RULES } from "./ros-leaves.ts";
import type { Rule } from "./rule.ts";
import { TREE_RULES } from "./trees.ts";
import { WAYPOINT_FILE_RULES } from "./waypoint-files.ts";
import { WORLD_RULES } from "./worlds.ts";

/** One for each code that a diagnostic can have. */
export const RULES: readonly Rule[] = [
  ...FILE_RULES,
  ...TREE_RULES,
  ...ARGUMENT_RULES,
  ...PATH_RULES,
  ...MISSION_RULES,
  ...FLIGHT_RULES,
  ...FLEET_RULES,
  ...WORLD_RULES,
  ...COSTMAP_RULES,
  ...NAVIGATION_RULES,
  ...RADIO_RULES,
  ...ROS_LEAF_RULES,
  ...PLANNING_RULES,
  ...LOG_RULES,
  ...WAYPOINT_FILE_RULES,
];
