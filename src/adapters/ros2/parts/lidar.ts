import { compose, fromPose, IDENTITY } from "../../../basics/frames.ts";
import { norm, type Point3, type Pose } from "../../../basics/vectors.ts";
import type { LidarScan } from "../../../vehicle/inputs.ts";
import { flies } from "../../../vehicle/media.ts";
import { ZERO } from "../air/trajectory.ts";
import { carryPoints, readCloud } from "../clouds.ts";
import { frameAt } from "../fields.ts";
import type { Kit } from "../kit.ts";
import type { Part } from "../part.ts";

/** A drone's lidar, in its own frame or already in the world's. */
export function lidar(kit: Kit): Part | undefined {
  const { placement, settings, table } = kit;
  const [{ lidar: row }, { profile }] = [table.inputs, settings];
  if (!row || !flies(profile) || profile.sensors.lidar.range === 0) return undefined;
  kit.byType(row, { "sensor_msgs/PointCloud2": true });
  const { range, mount } = profile.sensors.lidar;
  let body: { pose: Readonly<Pose>; velocity: Readonly<Point3>; time: number } | undefined;
  /** A cloud in the world's frame does not say where it was taken from. */
  const mountedAt = (time: number): Point3 | undefined => {
    if (!body) return undefined;
    const { x, y, z } = compose(fromPose(body.pose), { ...IDENTITY, x: mount[0], y: mount[1], z: mount[2] });
    const [{ velocity }, lead] = [body, time - body.time];
    return { x: x + velocity.x * lead, y: y + velocity.y * lead, z: z + velocity.z * lead };
  };
  const topic = kit.listen(row, (message, stamp): LidarScan | undefined => {
    const name = frameAt(message) || placement.frames.map;
    const frame = placement.toMission(name, stamp);
    const origin = name === placement.frames.map ? mountedAt(kit.timeOf(stamp)) : frame;
    const points = readCloud(message);
    carryPoints(points, frame);
    return origin && scanOf(points, origin, range);
  });
  kit.supplies.add("lidar");
  return {
    sense(inputs): void {
      if (inputs.pose) body = { pose: inputs.pose, velocity: inputs.velocity ?? ZERO, time: kit.time };
      inputs.lidar = topic?.take();
    },
    examine: () =>
      topic?.heard ? {} : { lacks: { lidar: `nothing comes on ${kit.node.fullName(row.name)}` } },
  };
}

/** A point beyond the range shows only that the way to it is free, as far as the range. */
function scanOf(points: Float64Array, { x, y, z }: Readonly<Point3>, range: number): LidarScan {
  const ends = new Float32Array(points.length);
  let [hits, misses] = [0, ends.length];
  for (let from = 0; from < points.length; from += 3) {
    const dx = (points[from] ?? 0) - x;
    const dy = (points[from + 1] ?? 0) - y;
    const dz = (points[from + 2] ?? 0) - z;
    const share = Math.min(1, range / norm(dx, dy, dz));
    const to = share === 1 ? (hits += 3) - 3 : (misses -= 3);
    ends[to] = x + dx * share;
    ends[to + 1] = y + dy * share;
    ends[to + 2] = z + dz * share;
  }
  return { origin: { x, y, z }, hits: ends.slice(0, hits), misses: ends.slice(misses) };
}
