import type { RosMessage } from "../../../adapters/ros2/wire/index.ts";
import { compose, fromPose, invert, toPose } from "../../../basics/frames.ts";
import type { Pose } from "../../../basics/vectors.ts";
import type { MotionSetpoint } from "../../../vehicle/outputs.ts";
import { missionFrame } from "../geometry.ts";
import type { Bench } from "../organ.ts";
import type { Journey } from "./skipper.ts";

/** A goal that has been accepted. */
export interface Errand {
  readonly description: string;
  readonly journey: Journey;
  feedback(): RosMessage;
  /** For a goal that leaves some axes to the vehicle's other controllers. */
  blend?(own: MotionSetpoint, others: MotionSetpoint | undefined): MotionSetpoint;
}

/** How the server of one type of action behaves. */
export interface Manner {
  readonly ticksPerFeedback: number;
  /** Why a goal is rejected. */
  objectionTo(goal: RosMessage): string | undefined;
  begin(goal: RosMessage): Errand;
  /** Why no goal can go on. */
  interruption(): string | undefined;
  result(hasArrived: boolean, code: string | undefined, why: string | undefined): RosMessage;
}

/** As it arrives, with every field. */
export interface PoseStamped {
  readonly header: { readonly frame_id: string };
  readonly pose: {
    readonly position: { readonly x: number; readonly y: number; readonly z: number };
    readonly orientation: { readonly x: number; readonly y: number; readonly z: number; readonly w: number };
  };
}

/** The pose in the mission's map of one in the robot's fixed frame. */
export function fromRobotMap(pose: Readonly<Pose>, bench: Bench): Pose {
  return toPose(compose(invert(missionFrame(bench)), fromPose(pose)));
}
