import { type Bench, type Organ } from "../organ.ts";
import { numberMessage } from "../../../adapters/ros2/wire/fields.ts";

export function battery(bench: Bench): Organ | undefined {
  const { battery: row } = bench.table.inputs;
  const publisher = bench.publisher(row);
  if (!row || !publisher) return undefined;
  const isState = row.type === "sensor_msgs/BatteryState";
  return {
    tell(): void {
      const { battery: charge } = bench.craft.readings;
      if (charge === undefined) return;
      const value = numberMessage(row, charge, isState ? "percentage" : "data");
      publisher.publish(
        isState ? { header: bench.header(bench.table.frames.body), present: true, ...value } : value,
      );
    },
  };
}
