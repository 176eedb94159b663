import { count, quote } from "../../../basics/words.ts";
import { isGap, isNumber } from "../../grids/soundings.ts";
import { candidatesIn, isHeading, unitIn, wordsOf } from "../../grids/xyz-columns.ts";
import { COMMENT, fieldsIn, startsTheRows, SUMMARY } from "../../grids/xyz-lines.ts";
import { badCloud, checkPointCount } from "./limits.ts";
import type { Lines } from "./lines.ts";

/** So many lines of titles and comments, and still no point: it is some other file. */
const LONGEST_PREAMBLE = 10_000;

interface Layout {
  /** Of x, y and z, from 0. */
  readonly columns: readonly number[];
  readonly width: number;
  /** As it is written. */
  readonly heading: string | undefined;
}

/** Reads any titles and a heading, then a point on each line. Returns x, y and z of each in turn. */
export function readXyzCloud(lines: Lines): Float64Array {
  const layout = readPreamble(lines);
  const { columns, width, heading } = layout;
  const [x = 0, y = 0, z = 0] = columns;
  const last = Math.max(x, y, z);
  const { values } = lines;
  let found = new Float64Array(3 * 1024);
  let length = 0;
  do {
    // Nearly every line is plain numbers. The rest are read as a survey's lines are, which is far slower.
    const isPlain = lines.scan() === width && lines.firstWord > last;
    if (!isPlain && !readOddLine(lines, layout)) continue;
    checkPointCount(lines.file, length / 3 + 1);
    if (length === found.length) {
      const earlier = found;
      found = new Float64Array(2 * length);
      found.set(earlier);
    }
    found[length++] = values[x] ?? NaN;
    found[length++] = values[y] ?? NaN;
    found[length++] = values[z] ?? NaN;
  } while (lines.next());
  if (lines.separator === ",".charCodeAt(0) && width > 3 && heading === undefined && !lines.hasDecimalMark)
    throw badCloud(
      lines.file,
      `There are ${width} columns of whole numbers between commas, so some commas may be decimal marks.`,
      "Put semicolons between the columns, or name them in a first line such as x,y,z,intensity.",
    );
  return found.slice(0, length);
}

/** Stops on the first point. */
function readPreamble(lines: Lines): Layout {
  let heading: { text: string; names: string[] } | undefined;
  for (let seen = 0; seen < LONGEST_PREAMBLE && lines.next(); seen++) {
    const { text } = lines;
    const fields = fieldsIn(text);
    if (COMMENT.test(text) || !(startsTheRows(fields) || /^\W*nan\W+nan\b/i.test(text))) {
      if (isHeading(fields) && !fields.some(isNumber)) heading = { text, names: fields };
      else if (heading && fields.length === heading.names.length && !/\d/.test(text))
        // A second line of the heading, with the units.
        heading.names = heading.names.map((name, column): string => `${name} ${fields[column] ?? ""}`);
      continue;
    }
    // A comment that mentions x and y is no heading unless it fits the rows.
    if (heading && COMMENT.test(heading.text) && heading.names.length !== fields.length) heading = undefined;
    const width = heading?.names.length ?? fields.length;
    if (width < 3)
      throw lines.mistake(
        `It has ${count(width, "column")}, but a point needs x, y and z.`,
        "Separate the three with spaces, tabs, commas or semicolons.",
      );
    const mark = [";", "|", ","].find((each) => text.includes(each) && !fields.join("").includes(each));
    lines.separator = mark?.charCodeAt(0) ?? -1;
    return {
      columns: heading ? columnsIn(lines.file, heading.names) : [0, 1, 2],
      width,
      heading: heading?.text,
    };
  }
  throw badCloud(
    lines.file,
    "This is not a PLY or PCD file, and no line of it has x, y and z.",
    "Export the cloud as PLY, PCD or XYZ text.",
  );
}

function columnsIn(file: string, names: readonly string[]): number[] {
  // Beside a plain "x", a column such as "x_error" is something else.
  const columns = candidatesIn(names).map((found): number => {
    const plain = found.filter((column): boolean => /^\W*[xyz]\W*$/i.test(names[column] ?? ""));
    const [column = -1, ...others] = plain.length > 0 ? plain : found;
    return others.length === 0 ? column : -1;
  });
  const words = columns.flatMap((column): string[] => wordsOf(names[column] ?? ""));
  const heading = quote(names.join(", "));
  if (columns.includes(-1))
    throw badCloud(
      file,
      `It is not clear which of ${heading} are x, y and z.`,
      "Name those columns x, y and z.",
    );
  if (unitIn(words) ?? words.some((word): boolean => /^(?:km|lat|lon|lng|depth|sounding|bathy)/.test(word)))
    throw badCloud(
      file,
      `The columns ${heading} are not metres east, north and up.`,
      "Export the cloud in metres, with z upwards.",
    );
  return columns;
}

/** Puts the line's point in `lines.values`. Returns false if it has none. */
function readOddLine(lines: Lines, { columns, width, heading }: Layout): boolean {
  const { text } = lines;
  const fields = fieldsIn(text);
  // Files that were joined repeat their heading.
  if (fields.length === 0 || COMMENT.test(text) || text === heading) return false;
  if (SUMMARY.test(fields[0] ?? ""))
    throw lines.mistake("It sums up the others, and is no point.", "Remove it.");
  if (fields.length > width || (fields.length < width && !/[,;\t"]\s*$/.test(text)))
    throw lines.mistake(
      `It has ${count(fields.length, "column")}, but the ${heading === undefined ? "first point" : "heading"} has ${width}.`,
      "Give each point the same columns, and start a comment with #. Decimal commas need semicolons between columns.",
    );
  for (const column of columns) {
    const field = fields[column] ?? "";
    const value = isGap(field) ? NaN : lines.parse(field);
    if (value === undefined)
      throw lines.mistake(
        `${quote(field)}, in column ${column + 1}, is not a number.`,
        "Write a plain number with no unit, or start the line with # if it is a comment.",
      );
    lines.values[column] = value;
  }
  return true;
}
