import { poseMessage } from "../../adapters/ros2/wire/fields.ts";
import type { RosMessage } from "../../adapters/ros2/wire/index.ts";
import { compose, fromPitch, fromPose, IDENTITY, invert, type Transform } from "../../basics/frames.ts";
import { ZERO } from "../../basics/vectors.ts";
import type { Craft } from "../craft.ts";
import type { Bench } from "./organ.ts";

/** The pose of the mission's map in the robot's fixed frame. */
export function missionFrame({ table }: Bench): Transform {
  const [x = 0, y = 0, z = 0, yaw = 0] = table.frames.mapPose;
  return invert(fromPose({ x, y, z, yaw }));
}

/** The craft's estimate of its pose in the mission's map, with its pitch and roll. */
export function bodyFrame({ pose, readings, truth }: Craft): Transform {
  const { roll, pitch } = readings.imu ?? truth;
  const rolled = { ...IDENTITY, qx: Math.sin(roll / 2), qw: Math.cos(roll / 2) };
  return compose(fromPose(pose), compose(fromPitch(ZERO, pitch), rolled));
}

/** A geometry_msgs/TransformStamped. */
export function transformMessage(bench: Bench, parent: string, child: string, pose: Transform): RosMessage {
  const { position: translation, orientation: rotation } = poseMessage(pose);
  return { header: bench.header(parent), child_frame_id: child, transform: { translation, rotation } };
}
