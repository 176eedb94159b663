import { ReadError } from "../../../basics/diagnostics.ts";
import type { Findings } from "../../../basics/diagnostics.ts";
import { lookalikeRemedy } from "../../../basics/lookalikes.ts";
import type { Source } from "../../../basics/source.ts";
import { count, quote } from "../../../basics/words.ts";
import { MAX_MISSION_ITEMS, nameOf, PARAMETERS } from "../items.ts";
import type { Item, ItemList } from "../items.ts";

const COLUMNS = ["index", "current", "frame", "command", ...PARAMETERS, "autocontinue"] as const;

const COUNTED_COLUMNS = 100;

/** Stops early, so that a file of millions of words is refused without holding them. */
function firstOf<Match>(matches: Iterable<Match>, most: number): Match[] {
  const first: Match[] = [];
  for (const match of matches) if (first.push(match) === most) break;
  return first;
}

/** Reads `QGC WPL 110`. A row that cannot be read is reported and left out. */
export function readWaypoints(source: Source, findings: Findings): ItemList {
  const [first, ...lines] = firstOf(
    source.text.matchAll(/^[^\S\n]*([^\s#][^#\n]*)/gm),
    MAX_MISSION_ITEMS + 2,
  ).map((match) => {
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
  for (const jump of rows) {
    const target = jump && nameOf(jump) === "DO_JUMP" ? rows[jump.p1.value] : undefined;
    if (!jump || !target || target.index.value === jump.p1.value) continue;
    findings.error(jump.p1.place, {
      code: "bad-jump",
      message: `This jumps to item ${jump.p1.value}, but the row in that place has index ${target.index.value}, so it is unclear which is meant.`,
      remedy: "Number the rows in order from 0, and correct the jump.",
    });
  }
  return { header, home, items: items.filter((item) => item !== undefined), zones: [], rallyPoints: [] };
}

function readRow(source: Source, text: string, start: number): Item {
  const cells = firstOf(text.matchAll(/\S+/g), COUNTED_COLUMNS + 1);
  if (cells.length !== COLUMNS.length) {
    throw new ReadError(source.place(start, start + text.length), {
      code: "syntax",
      message: `Expected ${COLUMNS.length} columns, but this row has ${cells.length > COUNTED_COLUMNS ? `over ${COUNTED_COLUMNS}` : cells.length}.`,
      remedy: `Separate these with tabs or spaces: ${COLUMNS.join(", ")}.`,
    });
  }
  const columns = COLUMNS.map((column, position) => {
    const cell = cells[position]?.[0] ?? "";
    const offset = start + (cells[position]?.index ?? 0);
    const place = source.place(offset, offset + cell.length);
    const value = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(cell) ? Number(cell) : NaN;
    const whole = !(PARAMETERS as readonly string[]).includes(column);
    const unset = /^-?nan$/i.test(cell) && !whole;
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
  return Object.fromEntries(columns) as Item;
}
