import { writeCloud } from "../../../adapters/ros2/wire/write-cloud.ts";
import { turned } from "../../../basics/frames.ts";
import { can } from "../../../vehicle/capabilities.ts";
import { missionFrame } from "../geometry.ts";
import type { Bench, Organ } from "../organ.ts";

/** The scan, in the robot's fixed frame. A ray that hit nothing is a point at twice the range. */
export function lidar(bench: Bench): Organ | undefined {
  const { craft, table } = bench;
  const publisher = can(craft.profile, "lidar") ? bench.publisher(table.inputs.lidar) : undefined;
  if (!publisher) return undefined;
  const frame = missionFrame(bench);
  const { x: cos, y: sin } = turned(frame, { x: 1, y: 0, z: 0 });
  return {
    tell(): void {
      const { lidar: scan } = craft.readings;
      if (!scan) return;
      const { origin, hits, misses } = scan;
      const points = new Float32Array(hits.length + misses.length);
      points.set(hits);
      points.set(misses, hits.length);
      for (let at = 0; at < points.length; at += 3) {
        const reach = at < hits.length ? 1 : 2;
        const x = origin.x + reach * ((points[at] ?? 0) - origin.x);
        const y = origin.y + reach * ((points[at + 1] ?? 0) - origin.y);
        points[at] = frame.x + x * cos - y * sin;
        points[at + 1] = frame.y + x * sin + y * cos;
        points[at + 2] = frame.z + origin.z + reach * ((points[at + 2] ?? 0) - origin.z);
      }
      publisher.publish({ header: bench.header(table.frames.map), ...writeCloud(points) });
    },
  };
}
