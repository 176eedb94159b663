import { ReadError } from "../../basics/diagnostics.ts";
import { withPlainMinus } from "../../basics/lookalikes.ts";
import type { Place, Source } from "../../basics/source.ts";
import { norm } from "../../basics/vectors.ts";
import { count, quote } from "../../basics/words.ts";
import type { InterestPoint } from "../../vehicle/world.ts";
import { unitIn, wordsOf } from "../grids/xyz-columns.ts";
import { COMMENT, fieldsIn, startsTheRows, SUMMARY } from "../grids/xyz-lines.ts";

export const MAX_INTEREST_POINTS = 100_000;

const NAMES = ["x", "y", "z", "nx", "ny", "nz"];
const NUMBER = /^[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?$/i;
const NO_VALUE = /^[-+#]?(?:nan|inf(?:inity)?|n\/?a|null)$/i;
const NAME_THEM = `Name the columns in a first line: ${NAMES.join(",")}.`;

export interface InterestPoints {
  readonly points: InterestPoint[];
  /** Rows with −1 in a column named mesh, which is how a benchmark marks the points of a mesh that it lacks. */
  readonly leftOut: number;
}

interface Layout {
  /** Of each of NAMES, from 0. */
  readonly columns: readonly number[];
  readonly mesh: number;
  readonly width: number;
}

/** A table with a position and a normal in each row. Columns are found by their heading, or else are just those six. */
export function readInterestPoints(source: Source): InterestPoints {
  const points: InterestPoint[] = [];
  const marks = new Set<string>();
  let heading: { line: string; names: string[]; place: Place } | undefined;
  let layout: Layout | undefined;
  let leftOut = 0;
  for (const { 0: line, index } of source.text.matchAll(/.+/g)) {
    const fields = fieldsIn(line);
    const place = source.place(index, index + line.length);
    if (!layout && (COMMENT.test(line) || !isRow(fields))) {
      const names = fields.map(nameOf);
      if (NAMES.filter((name) => names.includes(name)).length >= 2) heading = { line, names, place };
      else if (!COMMENT.test(line)) checkUnits(fields, place, heading !== undefined);
      continue;
    }
    if (fields.length === 0 || COMMENT.test(line) || line === heading?.line) continue;
    if (SUMMARY.test(fields[0] ?? ""))
      throw badPoints(place, "This line sums up the others, and is no point.", "Remove it.");
    if (!layout && heading) checkUnits(fieldsIn(heading.line), heading.place, true);
    layout ??= layoutOf(heading?.names ?? NAMES, heading?.place ?? place);
    if (fields.length > layout.width || fields.length <= Math.max(...layout.columns))
      throw badPoints(
        place,
        `This line has ${count(fields.length, "column")}, not ${layout.width}.`,
        `${heading ? "Give each point the heading's columns." : NAME_THEM} Decimal commas need semicolons between columns.`,
      );
    const [x = 0, y = 0, z = 0, nx = 0, ny = 0, nz = 0] = layout.columns.map((column): number =>
      numberIn(fields[column] ?? "", marks, place),
    );
    const length = norm(nx, ny, nz);
    if (length === 0)
      throw badPoints(place, "This point's normal has no length.", "Give the way that its surface faces.");
    if (layout.mesh >= 0 && numberIn(fields[layout.mesh] || "0", marks, place, 0) < 0) leftOut += 1;
    else
      points.push({
        x,
        y,
        z,
        nx: nx / length,
        ny: ny / length,
        nz: nz / length,
        row: points.length + leftOut,
      });
    if (points.length > MAX_INTEREST_POINTS) {
      const message = `There are more than the limit of ${count(MAX_INTEREST_POINTS, "point")}.`;
      throw new ReadError(place, { code: "size-limit", message, remedy: "Thin them out." });
    }
  }
  if (points.length > 0) return { points, leftOut };
  const message = leftOut > 0 ? "No point lies on a mesh: all have mesh -1." : "The file has no points.";
  throw badPoints(source.place(0, 0), message, `Write a point on each line, as ${NAMES.join(",")}.`);
}

/** A first point with gaps must be refused like any other, and not be passed over as a title. */
function isRow(fields: string[]): boolean {
  return (
    startsTheRows(fields) || fields.filter((each) => NUMBER.test(each) || NO_VALUE.test(each)).length >= 3
  );
}

/** "Normal_X" and "x (m)" are nx and x. */
function nameOf(field: string): string {
  const words = wordsOf(field).filter(
    (word): boolean => !/^(?:m|met(?:re|er)s?)$/.test(word) && !unitIn([word]),
  );
  return words.join("").replace(/^normal/, "n");
}

function checkUnits(fields: readonly string[], place: Place, isOfColumns: boolean): void {
  if (isOfColumns && unitIn(fields.flatMap(wordsOf)))
    throw badPoints(place, "The points are not in metres.", "Export them in metres, in the map's frame.");
}

function layoutOf(names: readonly string[], place: Place): Layout {
  const unclear = NAMES.find((name): boolean => names.filter((each) => each === name).length !== 1);
  if (unclear) throw badPoints(place, `The heading needs exactly one column ${unclear}.`, NAME_THEM);
  return {
    columns: NAMES.map((name) => names.indexOf(name)),
    mesh: names.indexOf("mesh"),
    width: names.length,
  };
}

/** `marks` collects the file's decimal marks. */
function numberIn(field: string, marks: Set<string>, place: Place, otherwise?: number): number {
  const plain = withPlainMinus(field).replace(",", ".");
  const value = NUMBER.test(plain) && Number.isFinite(Number(plain)) ? Number(plain) : otherwise;
  if (value === undefined)
    throw badPoints(place, `${quote(field)} is not a number.`, "Write a plain number, with no unit.");
  const mark = /[.,]/.exec(field)?.[0];
  if (mark && marks.add(mark).size > 1)
    throw badPoints(
      place,
      `The numbers have both points and commas, so ${field} could be read in two ways.`,
      "Save the file with one decimal mark, and no thousands separators.",
    );
  return value;
}

function badPoints(place: Place, message: string, remedy: string): ReadError {
  return new ReadError(place, { code: "bad-points", message, remedy });
}
