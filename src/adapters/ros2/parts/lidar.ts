import { compose, fromPose, IDENTITY } from "../../../basics/frames.ts";
import { atLeast, longerThan } from "../../../basics/time.ts";
import { norm, ZERO, type Point3, type Pose } from "../../../basics/vectors.ts";
import type { LidarScan, SensorReport } from "../../../vehicle/inputs.ts";
import { flies } from "../../../vehicle/media.ts";
import { carryPoints, readCloud } from "../clouds.ts";
import { frameAt } from "../wire/fields.ts";
import type { Kit } from "../kit.ts";
import type { Part } from "../part.ts";

const SILENT_SECONDS = 2;

/** A drone's lidar, in its own frame or already in the world's. It has no switch: while it is off, its scans are not read. */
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
  let isOn = true;
  let scannedAt = -Infinity;
  let reported: { readonly status: SensorReport["status"]; readonly time: number } | undefined;
  kit.supplies.add("lidar");
  return {
    sense(inputs): void {
      if (inputs.pose) body = { pose: inputs.pose, velocity: inputs.velocity ?? ZERO, time: kit.time };
      if (isOn) inputs.lidar = topic?.take();
      else topic?.subscription.take();
      if (inputs.lidar) scannedAt = kit.time;
      const status = !isOn ? "off" : longerThan(kit.time - scannedAt, SILENT_SECONDS) ? "error" : "active";
      if (status === reported?.status && !atLeast(kit.time - reported.time, 1)) return;
      reported = { status, time: kit.time };
      inputs.sensors = [...(inputs.sensors ?? []), { sensor: "lidar", status }];
    },
    take({ id, command }): boolean {
      if (command.kind !== "sensor" || command.sensor !== "lidar") return false;
      if (command.on && !isOn) scannedAt = kit.time;
      isOn = command.on;
      kit.reply(id);
      return true;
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
