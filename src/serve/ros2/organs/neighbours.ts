import { writeCloud } from "../../../adapters/ros2/wire/write-cloud.ts";
import { fromStamp } from "../../../adapters/ros2/wire/stamps.ts";
import { compose, fromPose, rotate } from "../../../basics/frames.ts";
import { GROUND_STATION } from "../../../vehicle/radio.ts";
import { missionFrame } from "../geometry.ts";
import type { Bench, Organ } from "../organ.ts";

const FIELDS = ["x", "y", "z", "intensity", "t", "qx", "qy", "qz", "qw", "vx", "vy", "vz", "wx", "wy", "wz"];

/** A point for each linked unit, with its number in `intensity` and its velocity in its body's frame. */
export function neighbours(bench: Bench): Organ | undefined {
  const {
    craft,
    table,
    orders: { fleet },
  } = bench;
  const { neighbours: row } = table.inputs;
  const publisher = fleet && bench.publisher(row);
  if (!publisher) return undefined;
  const numbered = row?.units ?? [...new Set([GROUND_STATION, ...fleet.units.map(({ name }) => name)])];
  const frame = missionFrame(bench);
  return {
    tell(): void {
      const { neighbours: linked } = craft.readings;
      if (!linked) return;
      const header = bench.header(table.frames.map);
      const values = linked.flatMap(({ name, pose, velocity, yawRate }): number[] => {
        const { x, y, z, qx, qy, qz, qw } = compose(frame, fromPose(pose));
        const inBody = rotate(velocity, -pose.yaw);
        const twist = [inBody.x, inBody.y, inBody.z, 0, 0, yawRate];
        return numbered.includes(name)
          ? [x, y, z, numbered.indexOf(name), fromStamp(header.stamp), qx, qy, qz, qw, ...twist]
          : [];
      });
      publisher.publish({ header, ...writeCloud(values, FIELDS, ["t"]) });
    },
  };
}
