import { compose, toPose, turned, type Transform } from "../../../basics/frames.ts";
import { clamp, type Point3 } from "../../../basics/vectors.ts";
import { listOf } from "../../../basics/words.ts";
import { flies, swims } from "../../../vehicle/media.ts";
import type { Row } from "../../../vehicle/ros-interface.ts";
import type { Concern } from "../../link.ts";
import { frameAt, pointAt, poseAt } from "../wire/fields.ts";
import type { Kit } from "../kit.ts";
import type { Part } from "../part.ts";
import type { RosMessage } from "../wire/index.ts";

interface Fix {
  /** Of the body, in the mission's map. */
  readonly pose: Transform;
  readonly velocity: Point3 | undefined;
  readonly yawRate: number;
}

/** Where each type has its pose, and its twist if it has one. */
const LAYOUTS: Record<string, { pose: string; twist?: string }> = {
  "nav_msgs/Odometry": { pose: "pose.pose", twist: "twist.twist" },
  "geometry_msgs/PoseStamped": { pose: "pose" },
  "geometry_msgs/PoseWithCovarianceStamped": { pose: "pose.pose" },
};

/** The robot's pose, carried by TF from whatever frame it comes in. */
export function pose(kit: Kit): Part | undefined {
  const { pose: row } = kit.table.inputs;
  if (!row) return undefined;
  const { placement, settings } = kit;
  const layout = kit.byType(row, LAYOUTS);
  const topic = kit.listen(row, (message: RosMessage, stamp): Fix => {
    const { body, map } = placement.frames;
    const child = compose(placement.toMission(frameAt(message) || map, stamp), poseAt(message, layout.pose));
    // Odometry may be of another frame on the robot, such as its footprint. One that TF does not know is taken for the body.
    const offset = placement.tree.lookUp(frameAt(message, "child_frame_id") || body, body, stamp);
    const twist = layout.twist && pointAt(message, `${layout.twist}.linear`);

    return {
      pose: typeof offset === "string" ? child : compose(child, offset),
      velocity: twist ? turned(child, twist) : undefined,
      yawRate: layout.twist ? pointAt(message, `${layout.twist}.angular`).z : 0,
    };
  });
  return {
    sense(inputs): void {
      const fix = topic?.take();
      if (!fix) return;
      const { qx, qy, qz, qw } = fix.pose;
      inputs.pose = toPose(fix.pose);
      inputs.imu = {
        roll: Math.atan2(2 * (qw * qx + qy * qz), 1 - 2 * (qx * qx + qy * qy)),
        pitch: Math.asin(clamp(2 * (qw * qy - qz * qx), -1, 1)),
        yawRate: fix.yawRate,
      };
      if (flies(settings.profile)) inputs.velocity = fix.velocity;
      if (swims(settings.profile)) inputs.depth ??= 0 - fix.pose.z;
    },
    examine: () => ({ concerns: aboutRivals(kit, row) }),
  };
}

/** With `sim` left running beside a robot, the real wheels would be steered by the simulated pose. */
function aboutRivals({ node }: Kit, row: Row): Concern[] {
  const peers = node.peers(row.name, "publishers").filter(({ type }): boolean => type === row.type);
  if (peers.length < 2) return [];
  const names = listOf(peers.map((peer): string => peer.node).sort(), "and");
  return [
    {
      severity: "hazard",
      code: "ros-rival-pose",
      message: `${node.fullName(row.name)} (${row.role}) is published by ${names}, so Sortie could steer one robot by the pose of another.`,
      remedy: "Stop all but one. A node that was killed stays in the graph for about 10 s.",
    },
  ];
}
