import { fromPose, toPose } from "../../../basics/frames.ts";
import type { GeoPoint } from "../../../basics/geodesy.ts";
import type { Pose } from "../../../basics/vectors.ts";
import type { Goal, GoalNews, GoalTaking } from "../../../vehicle/goals.ts";
import type { Medium } from "../../../vehicle/media.ts";
import type { Row } from "../../../vehicle/ros-interface.ts";
import type { Kit } from "../kit.ts";
import { poseMessage } from "../wire/fields.ts";
import type { RosMessage } from "../wire/index.ts";

/** What a dialect needs to place a goal. */
export interface Whereabouts {
  readonly kit: Kit;
  readonly row: Row;
  readonly origin: () => GeoPoint | undefined;
  readonly position: () => Readonly<Pose> | undefined;
}

/** How one type of action says a goal, its progress and its end. */
export interface Dialect {
  readonly taking: GoalTaking;
  readonly medium: Medium;
  /** A rejection carries no reason, so this gives the usual ones. */
  readonly whyRejected: string;
  /** Or why it cannot be said. */
  write(goal: Goal): RosMessage | string;
  /** A warning of a part of the goal that the action has no field for. */
  unheeded?(goal: Goal): string | undefined;
  readNews(feedback: RosMessage): GoalNews;
  /** What a result says against having arrived. */
  readComplaint(result: RosMessage): string | undefined;
}

export function inRobotMap(pose: Readonly<Pose>, { placement }: Kit): Pose {
  return toPose(placement.toRobot(fromPose(pose)));
}

export function stampedPose(pose: Readonly<Pose>, frame: string, { clock }: Kit): RosMessage {
  return {
    header: { stamp: clock.stamp, frame_id: frame },
    pose: poseMessage(fromPose({ ...pose, z: 0 })),
  };
}

export function poseInRobotMap(pose: Readonly<Pose>, kit: Kit): RosMessage {
  return stampedPose(inRobotMap(pose, kit), kit.table.frames.map, kit);
}

/** Both actions leave a figure at 0 until they know it. */
export function newsOf(distance: unknown, duration: unknown): GoalNews {
  const { sec, nanosec } = (duration ?? {}) as RosMessage;
  const known = (value: unknown): number | undefined =>
    typeof value === "number" && value > 0 && Number.isFinite(value) ? value : undefined;
  return { distance: known(distance), seconds: known(Number(sec) + Number(nanosec) / 1e9) };
}
