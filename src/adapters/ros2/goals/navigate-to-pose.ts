import { formatQuantity } from "../../../basics/units.ts";
import type { Goal } from "../../../vehicle/goals.ts";
import type { RosMessage } from "../wire/index.ts";
import { newsOf, poseInRobotMap, type Dialect, type Whereabouts } from "./dialect.ts";

/** The `xy_goal_tolerance` that Nav2 ships with. */
const USUAL_TOLERANCE = 0.25;

/** `nav2_msgs/NavigateToPose`. */
export function navigateToPose({ kit, row, position }: Whereabouts): Dialect {
  const tolerance = row.tolerance ?? USUAL_TOLERANCE;
  let hasWarned = false;
  return {
    taking: { only: !kit.table.outputs.velocity, findsWay: true, tolerance },
    medium: "ground",
    whyRejected: "Nav2 does so until its nodes are active",
    write({ x, y, yaw }: Goal): RosMessage {
      const from = position() ?? { x, y };
      // Nav2 always turns to a heading at the end, and the least turning is to none.
      const pose = { x, y, z: 0, yaw: yaw ?? Math.atan2(y - from.y, x - from.x) };
      return { pose: poseInRobotMap(pose, kit) };
    },
    unheeded({ speed }: Goal): string | undefined {
      if (speed === undefined || hasWarned) return undefined;
      hasWarned = true;
      return `A goal for Nav2 has no speed, so the robot goes at its own, and not at ${formatQuantity(speed, "speed")}.`;
    },
    readNews: (feedback) => newsOf(feedback.distance_remaining, feedback.estimated_time_remaining),
    // Both came with Jazzy.
    readComplaint({ error_code: code, error_msg: words }): string | undefined {
      if (typeof code !== "number" || code === 0) return undefined;
      return typeof words === "string" && words !== "" ? `error ${code}: ${words}` : `error ${code}`;
    },
  };
}
