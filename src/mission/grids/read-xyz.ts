import type { Place, Source } from "../../basics/source.ts";
import { count, quote } from "../../basics/words.ts";
import type { GridFile } from "../../vehicle/world.ts";
import { badGrid, isGap, isNumber, Numbers } from "./soundings.ts";
import type { Soundings } from "./soundings.ts";
import { isHeading, layoutOf } from "./xyz-columns.ts";
import type { Heading, Layout } from "./xyz-columns.ts";
import { COMMENT, fieldsIn, startsTheRows, SUMMARY } from "./xyz-lines.ts";

/** Reads XYZ text: any titles and a heading, then a sounding on each line. */
export function readXyz(source: Source, chosen: GridFile["columns"]): Soundings {
  const numbers = new Numbers();
  const found: [number[], number[], number[]] = [[], [], []];
  const offsets: number[] = [];
  let heading: Heading | undefined;
  let layout: Layout | undefined;
  let unitRemark: Place | undefined;
  let width = 0;

  for (const { 0: line, index } of source.text.matchAll(/[^\n]+/g)) {
    const place = (): Place => source.place(index, index + line.length);
    const isComment = COMMENT.test(line);
    const fields = fieldsIn(line);
    if (fields.length === 0) continue;
    if (!layout) {
      if (isComment || !startsTheRows(fields)) {
        if (isHeading(fields) && !fields.some(isNumber)) heading = { names: fields, place: place() };
        else if (heading && !isComment && fields.length === heading.names.length && !/\d/.test(line))
          // A second line of the heading, with the units.
          heading = {
            ...heading,
            names: heading.names.map((name, column) => `${name} ${fields[column] ?? ""}`),
          };
        else if (/\b(?:feet|ft|fathoms?)\b/i.test(line)) unitRemark = place();
        continue;
      }
      // A comment that mentions x and y is no heading unless it fits the rows.
      const isProse =
        heading && COMMENT.test(textOf(heading.place)) && heading.names.length !== fields.length;
      if (isProse) heading = undefined;
      layout = layoutOf(heading, { width: fields.length, place: place() }, chosen);
      width = heading?.names.length ?? fields.length;
    }
    // Files that were joined repeat their heading.
    if (isComment || (heading && line === textOf(heading.place))) continue;
    if (SUMMARY.test(fields[0] ?? ""))
      throw badGrid(place(), "This line sums up the others, and is no sounding.", "Remove it.");
    const isCutShort = fields.length < width && !/[,;\t"]\s*$/.test(line);
    if (fields.length > width || isCutShort)
      throw badGrid(
        place(),
        `This line has ${count(fields.length, "column")}, but the ${heading ? "heading" : "first sounding"} has ${width}.`,
        "Give each sounding the same columns, and start a comment with #. Decimal commas need semicolons between columns.",
      );
    layout.columns.forEach((column, role): void => {
      const text = fields[column] ?? "";
      const value = role === 2 && isGap(text) ? NaN : numbers.read(text, place);
      if (value === undefined)
        throw badGrid(
          place(),
          `${quote(text)}, in column ${column + 1}, is not a number.`,
          "Write a plain number with no unit, or start the line with # if it is a comment.",
        );
      found[role]?.push(value);
    });
    offsets.push(index);
  }
  if (!layout)
    throw badGrid(
      source.place(0, 0),
      "This is neither an ESRI ASCII grid nor XYZ text: no line has x, y and a depth.",
      "Export the survey in one of the two formats.",
    );
  const [x, y, values] = found;
  return {
    ...layout,
    unitRemark,
    source,
    x: Float64Array.from(x),
    y: Float64Array.from(y),
    values: Float64Array.from(values),
    offsets: Uint32Array.from(offsets),
  };
}

function textOf({ source, start, end }: Place): string {
  return source.text.slice(start, end);
}
