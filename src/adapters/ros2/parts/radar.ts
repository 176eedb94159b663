import { can } from "../../../vehicle/capabilities.ts";
import type { RadarReading } from "../../../vehicle/inputs.ts";
import { numberOf } from "../wire/fields.ts";
import type { Kit } from "../kit.ts";
import type { Part } from "../part.ts";

/** The ground radar's amplitude, from whichever field of whichever type the row names. */
export function radar(kit: Kit): Part | undefined {
  const { radar: row } = kit.table.inputs;
  if (!row || !can(kit.settings.profile, "ground-radar")) return undefined;
  const topic = kit.listen(row, (message, stamp): RadarReading => ({
    time: kit.timeOf(stamp),
    amplitude: numberOf(message, row),
  }));
  return {
    sense(inputs): void {
      inputs.radar = topic?.take();
      if (inputs.radar) kit.supplies.add("ground-radar");
    },
    examine: () =>
      kit.supplies.has("ground-radar")
        ? {}
        : { lacks: { "ground-radar": `nothing usable has come on ${kit.node.fullName(row.name)}` } },
  };
}
