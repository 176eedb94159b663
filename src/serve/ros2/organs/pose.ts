import { poseMessage } from "../../../adapters/ros2/wire/fields.ts";
import { QOS, type RosMessage } from "../../../adapters/ros2/wire/index.ts";
import { compose, fromPose, IDENTITY, invert, turned } from "../../../basics/frames.ts";
import { bodyFrame, missionFrame, transformMessage } from "../geometry.ts";
import type { Bench, Organ } from "../organ.ts";

/** Odometry began somewhere else, as a real robot's does, so that a reader that ignores TF is plainly wrong. */
const ODOM_IN_MAP = fromPose({ x: 3, y: -2, z: 0, yaw: 0.5 });

/** The craft's estimate. With a `tf` row it is in an odometry frame, which TF joins to the map. */
export function pose(bench: Bench): Organ | undefined {
  const { craft, table } = bench;
  const { pose: row, tf: tfRow } = table.inputs;
  const publisher = bench.publisher(row);
  if (!row || !publisher) return undefined;
  const tf = bench.publisher(tfRow, QOS.command);
  const { map, body } = table.frames;
  const frame = row.frame ?? (tf && map !== "odom" ? "odom" : map);
  const drift = frame === map ? IDENTITY : ODOM_IN_MAP;
  const mission = compose(invert(drift), missionFrame(bench));
  return {
    tell(): void {
      if (!craft.readings.pose) return;
      const inMission = bodyFrame(craft);
      const own = compose(mission, inMission);
      tf?.publish({
        transforms: [
          ...(frame === map ? [] : [transformMessage(bench, map, frame, drift)]),
          transformMessage(bench, frame, body, own),
        ],
      });
      const [header, pose] = [bench.header(frame), poseMessage(own)];
      const twist = (): RosMessage => ({
        linear: turned(invert(inMission), craft.velocity),
        angular: { z: craft.readings.imu?.yawRate ?? craft.truth.yawRate },
      });
      if (row.type === "geometry_msgs/PoseStamped") publisher.publish({ header, pose });
      else if (row.type !== "nav_msgs/Odometry") publisher.publish({ header, pose: { pose } });
      else publisher.publish({ header, child_frame_id: body, pose: { pose }, twist: { twist: twist() } });
    },
  };
}
