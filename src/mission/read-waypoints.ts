import { ReadError } from "../basics/diagnostics.ts";
import type { Findings } from "../basics/diagnostics.ts";
import { lookalikeRemedy } from "../basics/document.ts";
import type { Place, Source } from "../basics/source.ts";
import { count, quote } from "../basics/words.ts";

/** MAVLink counts a mission's items in 16 bits. */
export const MAX_MISSION_ITEMS = 65_535;

const COLUMNS = [
  "index",
  "current",
  "frame",
  "command",
  "p1",
  "p2",
  "p3",
  "p4",
  "lat",
  "lon",
  "alt",
  "autocontinue",
] as const;
const WHOLE_COLUMNS = ["index", "current", "frame", "command", "autocontinue"];
const UNSET_ALLOWED = ["p1", "p2", "p3", "p4", "lat", "lon", "alt"];

/** One row of a ground station's mission. NaN is a parameter left unset. */
export type MissionItem = Record<(typeof COLUMNS)[number], { readonly value: number; readonly place: Place }>;

export interface WaypointFile {
  readonly header: Place;
  /** Row 0, which is never flown. */
  readonly home: MissionItem | undefined;
  readonly items: readonly MissionItem[];
}

/** Reads `QGC WPL 110`. A row that cannot be read is reported and left out. */
export function readWaypoints(source: Source, findings: Findings): WaypointFile {
  const [first, ...lines] = [...source.text.matchAll(/^[^\S\n]*([^\s#][^#\n]*)/gm)].map((match) => {
    const text = match[1] ?? "";
    return { text: text.trimEnd(), start: match.index + match[0].length - text.length };
  });
  const header = source.place(first?.start ?? 0, (first?.start ?? 0) + (first?.text.length ?? 0));
  if (!/^QGC\s+WPL\s+110$/i.test(first?.text ?? "")) {
    const message = `Expected the line "QGC WPL 110", but found ${quote(first?.text ?? "")}.`;
    throw new ReadError(header, {
      code: "unknown-version",
      message,
      remedy: "Save the mission again as a version 110 waypoint file.",
    });
  }
  if (lines.length > MAX_MISSION_ITEMS) {
    const message = `The file has more than the limit of ${count(MAX_MISSION_ITEMS, "row")}.`;
    throw new ReadError(header, { code: "size-limit", message, remedy: "Split the mission." });
  }

  const rows = lines.map(({ text, start }) => findings.attempt(() => readRow(source, text, start)));
  const [home, ...items] = rows;
  if (home && home.index.value !== 0) {
    findings.error(home.index.place, {
      code: "no-home-row",
      message: `The first row has index ${home.index.value}, so it is unclear whether it is home or a waypoint.`,
      remedy: "Start with a row 0 that gives the home position; it is never flown.",
    });
  }
  for (const [position, row] of rows.entries()) {
    const previous = rows[position - 1]?.index.value;
    if (!row || previous === undefined || row.index.value === previous + 1) continue;
    const message = `Index ${row.index.value} follows ${previous}; the rows are flown in the order of the file.`;
    findings.warning(row.index.place, {
      code: "odd-index",
      message,
      remedy: "Check that no row is missing or out of place.",
    });
  }
  return { header, home, items: items.filter((item) => item !== undefined) };
}

function readRow(source: Source, text: string, start: number): MissionItem {
  const cells = [...text.matchAll(/\S+/g)];
  if (cells.length !== COLUMNS.length) {
    throw new ReadError(source.place(start, start + text.length), {
      code: "syntax",
      message: `Expected ${COLUMNS.length} columns, but this row has ${cells.length}.`,
      remedy: `Separate these with tabs or spaces: ${COLUMNS.join(", ")}.`,
    });
  }
  const columns = COLUMNS.map((column, position) => {
    const cell = cells[position]?.[0] ?? "";
    const offset = start + (cells[position]?.index ?? 0);
    const place = source.place(offset, offset + cell.length);
    const value = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(cell) ? Number(cell) : NaN;
    const whole = WHOLE_COLUMNS.includes(column);
    const unset = /^-?nan$/i.test(cell) && UNSET_ALLOWED.includes(column);
    if (unset || (whole ? Number.isInteger(value) : Number.isFinite(value)))
      return [column, { value, place }] as const;
    throw new ReadError(place, {
      code: /^[+-]?\d+,\d+$/.test(cell) ? "decimal-comma" : "syntax",
      message: `Expected ${whole ? "a whole number" : "a number"} for ${column}, but found ${quote(cell)}.`,
      remedy:
        lookalikeRemedy(cell) ??
        (cell.includes(",") ? "Write a decimal point, not a comma." : "Correct this column."),
    });
  });
  return Object.fromEntries(columns) as MissionItem;
}
