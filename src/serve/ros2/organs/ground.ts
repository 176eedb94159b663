import { writeCloud } from "../../../adapters/ros2/wire/write-cloud.ts";
import { QOS, type RosMessage } from "../../../adapters/ros2/wire/index.ts";
import { compose, fromPose } from "../../../basics/frames.ts";
import { can } from "../../../vehicle/capabilities.ts";
import type { RangeScan } from "../../../vehicle/inputs.ts";
import { drives } from "../../../vehicle/media.ts";
import { FloorPlan } from "../../../vehicle/site/floor-plan.ts";
import { missionFrame, transformMessage } from "../geometry.ts";
import { type Bench, type Organ } from "../organ.ts";
import { numberMessage, poseMessage } from "../../../adapters/ros2/wire/fields.ts";

/** The lidar is mounted askew, so that a reader that ignores TF is plainly wrong. */
const LIDAR_YAW = Math.PI / 2;

/** The world's occupancy grid, if it has one, as a map server gives it. */
export function map(bench: Bench): undefined {
  const { table, world } = bench;
  if (!(world.site instanceof FloorPlan)) return;
  const { width, height, resolution, originX: x, originY: y, data } = world.site.grid;
  const origin = poseMessage(compose(missionFrame(bench), fromPose({ x, y, z: 0, yaw: 0 })));
  bench
    .publisher(table.inputs.map, QOS.latched)
    ?.publish({ header: bench.header(table.frames.map), info: { width, height, resolution, origin }, data });
}

/** The range sensor, in a frame of its own if there is a `tfStatic` row to join that to the body. */
export function points(bench: Bench): Organ | undefined {
  const { craft, table } = bench;
  const { profile } = craft;
  if (!drives(profile) || !can(profile, "range-sensor")) return undefined;
  const { points: row, tfStatic } = table.inputs;
  const publisher = bench.publisher(row);
  if (!row || !publisher) return undefined;
  const { body } = table.frames;
  const fixed = row.frame === body ? undefined : bench.publisher(tfStatic, QOS.latched);
  const frame = row.frame ?? (fixed ? "lidar" : body);
  const [x, y, z] = profile.sensors.rangeSensor.offset;
  const yaw = fixed ? LIDAR_YAW : 0;
  fixed?.publish({ transforms: [transformMessage(bench, body, frame, fromPose({ x, y, z, yaw }))] });
  const from = fixed ? { x: 0, y: 0, z: 0 } : { x, y, z };
  // The simulated sensor sees only what is too high to drive over, however low it is mounted.
  const hitHeight = Math.max(z, profile.ground.maxStep + 0.01);

  const cloudOf = ({ ranges, firstAngle, angleStep, maxRange }: RangeScan): RosMessage => {
    const values = new Float32Array(3 * ranges.length);
    ranges.forEach((range, beam): void => {
      // Where nothing is in the way, a real lidar's lower rings meet the ground.
      const [reach, height] = range === Infinity ? [maxRange / 2, 0] : [range, hitHeight];
      const angle = firstAngle + beam * angleStep - yaw;
      values.set(
        [from.x + reach * Math.cos(angle), from.y + reach * Math.sin(angle), from.z + height - z],
        3 * beam,
      );
    });
    return writeCloud(values);
  };
  const laserOf = ({ ranges, firstAngle, angleStep, maxRange }: RangeScan): RosMessage => ({
    ...{ angle_min: firstAngle - yaw, angle_max: firstAngle - yaw + (ranges.length - 1) * angleStep },
    ...{ angle_increment: angleStep, range_min: 0, range_max: maxRange, ranges },
  });
  const scanMessage = row.type === "sensor_msgs/LaserScan" ? laserOf : cloudOf;
  return {
    tell(): void {
      const { scan } = craft.readings;
      if (scan) publisher.publish({ header: bench.header(frame), ...scanMessage(scan) });
    },
  };
}

export function radar(bench: Bench): Organ | undefined {
  const { craft, table } = bench;
  const { radar: row } = table.inputs;
  const publisher = can(craft.profile, "ground-radar") ? bench.publisher(row) : undefined;
  if (!row || !publisher) return undefined;
  return {
    tell(): void {
      const { radar: reading } = craft.readings;
      if (!reading) return;
      const value = numberMessage(row, reading.amplitude);
      publisher.publish({ header: bench.header(row.frame ?? table.frames.body), ...value });
    },
  };
}
