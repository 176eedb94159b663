import { fromMap } from "../../../basics/geodesy.ts";
import { nameOf, UtmFrame, withinZone } from "../../../basics/utm.ts";
import type { Goal, GoalTaking } from "../../../vehicle/goals.ts";
import type { RosMessage } from "../wire/index.ts";
import {
  inRobotMap,
  newsOf,
  poseInRobotMap,
  stampedPose,
  type Dialect,
  type Whereabouts,
} from "./dialect.ts";

const Z_CONTROL = { none: 0, depth: 1, altitude: 2 };
const SPEED_CONTROL = { speed: 2 };

/** `smarc_mission_msgs/GotoWaypoint`. */
export function gotoWaypoint({ kit, row, origin: originOf }: Whereabouts): Dialect {
  const { profile, utm: zone } = kit.settings;
  const utm = zone && new UtmFrame(zone);
  return {
    get taking(): GoalTaking {
      return { only: kit.lacksControllers, findsWay: false, tolerance: row.tolerance };
    },
    medium: "water",
    whyRejected:
      "it may be past a limit of the vehicle's own, a controller may be in use, or the vehicle may have aborted",
    write(goal: Goal): RosMessage | string {
      const { x, y, depth, altitude, yaw } = goal;
      const [pose, origin] = [{ x, y, z: 0, yaw: yaw ?? 0 }, originOf()];
      const onGrid = utm && origin && withinZone(() => utm.fromMap(pose, origin));
      if (utm && origin && !onGrid) return `it is far outside UTM zone ${nameOf(utm)}`;
      const { depth: byDepth, altitude: byAltitude, none } = Z_CONTROL;
      const waypoint = {
        pose: onGrid ? stampedPose(onGrid, "utm", kit) : poseInRobotMap(pose, kit),
        ...(origin && fromMap(pose, origin)),
        goal_tolerance: goal.tolerance,
        z_control_mode: depth !== undefined ? byDepth : altitude !== undefined ? byAltitude : none,
        travel_depth: depth ?? 0,
        travel_altitude: altitude ?? 0,
        speed_control_mode: SPEED_CONTROL.speed,
        travel_speed: goal.speed ?? profile.navigation.forward.speed,
        use_heading: yaw !== undefined,
        arrival_heading: yaw === undefined ? 0 : (onGrid ?? inRobotMap(pose, kit)).yaw,
      };
      return { waypoint };
    },
    readNews: (feedback) => newsOf(feedback.distance_remaining, feedback.time_remaining),
    readComplaint: (result) => (result.reached_waypoint === true ? undefined : "reached_waypoint is false"),
  };
}
