import { ZERO } from "../../../basics/vectors.ts";
import type { Detection } from "../../../vehicle/capture.ts";
import { carryPoints, readCloud } from "../clouds.ts";
import { frameAt } from "../wire/fields.ts";
import type { Kit } from "../kit.ts";
import type { Topic } from "../topic.ts";
import { QOS } from "../wire/index.ts";

const FIELDS = ["x", "y", "z", "normal_x", "normal_y", "normal_z", "intensity"];
/** Past this many points the memory of them starts again, and some are told twice. */
const REMEMBERED = 100_000;

/** A cloud may repeat all that the drone has ever detected. Only a point that is new, or better than before, is kept. */
export function listenForDetections(kit: Kit): Topic<Detection[]> | undefined {
  const { placement, table } = kit;
  const { detections: row } = table.inputs;
  if (!row) return undefined;
  kit.byType(row, { "sensor_msgs/PointCloud2": true });
  const best = new Map<string, number>();
  return kit.listen(
    row,
    (message, stamp): Detection[] => {
      const frame = placement.toMission(frameAt(message) || placement.frames.map, stamp);
      const values = readCloud(message, FIELDS);
      carryPoints(values, frame, FIELDS.length);
      carryPoints(values.subarray(3), { ...frame, ...ZERO }, FIELDS.length);
      if (best.size > REMEMBERED) best.clear();
      const news: Detection[] = [];
      for (let at = 0; at < values.length; at += FIELDS.length) {
        const [x = 0, y = 0, z = 0, nx = 0, ny = 0, nz = 0, given = 0] = values.subarray(
          at,
          at + FIELDS.length,
        );
        const key = `${Math.round(1000 * x)} ${Math.round(1000 * y)} ${Math.round(1000 * z)}`;
        const quality = Math.min(given, 1);
        if (quality <= (best.get(key) ?? 0)) continue;
        best.set(key, quality);
        news.push({ x, y, z, nx, ny, nz, quality });
      }
      return news;
    },
    { qos: { ...QOS.sensor, depth: 5 }, seldom: true },
  );
}
