import { poseMessage } from "../../../adapters/ros2/wire/fields.ts";
import type { RosMessage } from "../../../adapters/ros2/wire/index.ts";
import { toStamp } from "../../../adapters/ros2/wire/stamps.ts";
import { compose, toPose } from "../../../basics/frames.ts";
import { describePosition } from "../../../basics/units.ts";
import { horizontalDistance } from "../../../basics/vectors.ts";
import { bodyFrame, missionFrame } from "../geometry.ts";
import type { Bench } from "../organ.ts";
import { fromRobotMap, type Errand, type Manner, type PoseStamped } from "./manner.ts";
import type { Journey, Skipper } from "./skipper.ts";

/** Nav2's numbers, from its ComputePathToPose and FollowPath actions. */
const ERROR_CODES: Partial<Record<string, number>> = {
  "start-invalid": 205,
  "goal-invalid": 206,
  "no-path": 208,
  "no-position": 102,
  "no-progress": 105,
  blocked: 106,
};
const UNKNOWN_ERROR = 100;

/** Nav2's bt_navigator. */
export function navigateToPose(bench: Bench, skipper: Skipper): Manner {
  const { craft, table } = bench;
  const { frames } = table;

  // A goal that is in an unknown frame or cannot be reached is accepted, and then aborted.
  function* refuse(message: string): Journey {
    yield;
    return { code: "bad-goal", message };
  }

  const feedbackOn = (metresLeft: number, began: number): RosMessage => {
    const { speed } = craft.truth;
    return {
      current_pose: {
        header: bench.header(frames.map),
        pose: poseMessage(compose(missionFrame(bench), bodyFrame(craft))),
      },
      navigation_time: toStamp(craft.time - began),
      estimated_time_remaining: toStamp(speed > 0.01 ? metresLeft / speed : 0),
      distance_remaining: metresLeft,
    };
  };

  return {
    ticksPerFeedback: 4,
    objectionTo: () => (craft.truth.piloted ? "Nav2 is not active while a pilot drives" : undefined),
    interruption: () => (craft.truth.piloted ? "A pilot took over." : undefined),
    begin(goal): Errand {
      const { header, pose } = goal.pose as PoseStamped;
      const { x: qx, y: qy, z: qz, w: qw } = pose.orientation;
      const { x, y, yaw } = fromRobotMap(toPose({ ...pose.position, qx, qy, qz, qw }), bench);
      const began = craft.time;
      const fault =
        header.frame_id.replace(/^\//, "") !== frames.map
          ? `The goal's frame, "${header.frame_id}", is not "${frames.map}".`
          : Number.isFinite(x + y + yaw)
            ? undefined
            : "The goal is not finite.";
      return {
        description: `to ${describePosition({ x, y })}`,
        journey: fault === undefined ? skipper.navigate({ x, y, yaw }) : refuse(fault),
        feedback: () =>
          feedbackOn(skipper.metresLeft ?? (horizontalDistance(craft.pose, { x, y }) || 0), began),
      };
    },
    // On Humble the result has neither field, and they are dropped.
    result: (hasArrived, code, why) =>
      hasArrived || code === undefined
        ? {}
        : { error_code: ERROR_CODES[code] ?? UNKNOWN_ERROR, error_msg: why },
  };
}
