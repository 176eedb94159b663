import { valueAt } from "../wire/fields.ts";
import type { Kit } from "../kit.ts";
import type { Part } from "../part.ts";

export function battery(kit: Kit): Part | undefined {
  const { battery: row } = kit.table.inputs;
  if (!row) return undefined;
  const field = row.field ?? kit.byType(row, { "sensor_msgs/BatteryState": "percentage", "*": "data" });
  const topic = kit.listen({ staleAfter: 10, ...row }, (message): number | undefined => {
    const charge = Number(valueAt(message, field)) * (row.scale ?? 1) + (row.offset ?? 0);
    // NaN, or MAVROS's −0.01, says that it is not measured, never that it is empty.
    return charge >= 0 && charge <= 1 ? charge : undefined;
  });
  return {
    sense(inputs): void {
      inputs.battery = topic?.take();
    },
  };
}
