import { toStamp } from "../../../adapters/ros2/wire/stamps.ts";
import { type Bench, type Organ } from "../organ.ts";
import { numberMessage } from "../../../adapters/ros2/wire/fields.ts";

export function timeLeft(bench: Bench): Organ | undefined {
  const { timeLeft: row } = bench.table.inputs;
  const publisher = bench.publisher(row);
  if (!row || !publisher) return undefined;
  return {
    tell(): void {
      const { timeLeft: left } = bench.craft.readings;
      if (left === undefined) return;
      const seconds = Math.max(0, left);
      const isDuration = row.type === "builtin_interfaces/Duration";
      publisher.publish(isDuration ? { ...toStamp(seconds) } : numberMessage(row, seconds));
    },
  };
}
