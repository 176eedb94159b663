import { formatQuantity, round } from "../basics/units.ts";
import { clip } from "../basics/words.ts";
import type { VehicleSummary } from "../dry-run/report.ts";
import { clock, table } from "./render-text.ts";

const HEADINGS = ["member", "vehicle", "outcome", "time", "distance", "battery", "ends at"];
const NAME_WIDTH = 12;
/** The columns of figures. */
const FLUSH_RIGHT = [3, 4, 5];

/** A table with a row for each member of a fleet. */
export function renderMembers(vehicles: readonly VehicleSummary[]): string[] {
  return table([HEADINGS, ...vehicles.map(cellsOf)], (column) => FLUSH_RIGHT.includes(column));
}

export function shortName(name: string): string {
  return clip(name, NAME_WIDTH);
}

function cellsOf({ name, member, distance, battery, position }: VehicleSummary): string[] {
  return [
    shortName(name),
    clip(member?.profile.replace(/^quadrotor-/, "") ?? "", NAME_WIDTH),
    member?.lost ? "lost" : member?.cause?.code === "replay-stopped" ? "unknown" : (member?.outcome ?? ""),
    clock(member?.seconds ?? 0),
    `${round(distance, 0)} m`,
    formatQuantity(round(battery, 2), "fraction"),
    position.map((value): number => round(value, 0)).join(", "),
  ];
}
