import { can } from "../../../vehicle/capabilities.ts";
import type { RangeScan } from "../../../vehicle/inputs.ts";
import { drives } from "../../../vehicle/media.ts";
import { frameAt } from "../wire/fields.ts";
import type { Kit } from "../kit.ts";
import type { Part } from "../part.ts";
import { cloudReturns, flatten, laserReturns } from "../scans.ts";

/** By REP 120, the body's frame brought down to the ground. */
const FOOTPRINT = "base_footprint";

/** A ground vehicle's range sensor. */
export function points(kit: Kit): Part | undefined {
  const { points: row } = kit.table.inputs;
  const { profile } = kit.settings;
  if (!row || !drives(profile) || !can(profile, "range-sensor")) return undefined;
  const { placement } = kit;
  const name = kit.node.fullName(row.name);
  const read = kit.byType(row, {
    "sensor_msgs/PointCloud2": cloudReturns,
    "sensor_msgs/LaserScan": laserReturns,
  });
  const topic = kit.listen(row, (message, stamp): RangeScan => {
    const { body } = placement.frames;
    const sensor = placement.relate(body, frameAt(message) || body, stamp);
    const footprint = placement.tree.lookUp(body, FOOTPRINT);
    const z = sensor.z - (typeof footprint === "string" ? 0 : footprint.z);
    return { time: kit.timeOf(stamp), ...flatten(read(message), { ...sensor, z }, profile, row.heights) };
  });
  return {
    sense(inputs): void {
      inputs.scan = topic?.take();
      if (inputs.scan) kit.supplies.add("range-sensor");
    },
    examine() {
      if (kit.supplies.has("range-sensor")) return {};
      const blind = {
        severity: "warning",
        code: "no-range-sensor",
        message: `${profile.name} has a range sensor, but nothing usable has come on ${name}, so Sortie will not see obstacles.`,
        remedy: `Start the sensor's node, or correct the row at ${row.writtenAt}. If it has none, set points: false there.`,
      } as const;
      return {
        lacks: { "range-sensor": `nothing usable has come on ${name}` },
        // A robot that takes only goals keeps clear of things by itself.
        concerns: kit.table.outputs.velocity ? [blind] : [],
      };
    },
  };
}
