import { FRAMES, PARAMETERS } from "../items.ts";
import type { ItemList } from "../items.ts";
import { COMMANDS } from "../commands.ts";

/** Writes `QGC WPL 110`, with tabs, which is all that some readers split on. */
export function writeWaypoints({ home, items }: ItemList): string {
  const homeRow = [0, 1, home?.frame.value ?? FRAMES.seaLevel, COMMANDS.NAV_WAYPOINT, 0, 0, 0, 0];
  const rows = [
    [...homeRow, ...[home?.lat, home?.lon, home?.alt].map((cell) => cell?.value ?? 0), 1],
    ...items.map((item, at) => [
      at + 1,
      0,
      item.frame.value,
      item.command.value,
      ...PARAMETERS.map((name) => item[name].value),
      item.autocontinue.value,
    ]),
  ];
  return ["QGC WPL 110", ...rows.map((row) => row.join("\t")), ""].join("\n");
}
