import { numberAt, numberOf } from "../wire/fields.ts";
import type { Kit } from "../kit.ts";
import type { Part } from "../part.ts";

export function timeLeft(kit: Kit): Part | undefined {
  const { timeLeft: row } = kit.table.inputs;
  if (!row) return undefined;
  const read = kit.byType<(message: unknown) => number>(row, {
    "builtin_interfaces/Duration": (message) => numberAt(message, "sec") + numberAt(message, "nanosec") / 1e9,
    "*": (message) => numberOf(message, row),
  });
  // The benchmark says nothing until a drone has set off.
  const topic = kit.listen(row, (message): number => Math.max(0, read(message)), { seldom: true });
  return {
    sense(inputs): void {
      inputs.timeLeft = topic?.take();
    },
  };
}
