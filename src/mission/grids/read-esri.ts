import { ReadError } from "../../basics/diagnostics.ts";
import type { Place, Source } from "../../basics/source.ts";
import { count, offerNames, quote } from "../../basics/words.ts";
import { badGrid, isGap, isNumber, MAX_DEPTH_CELLS, Numbers } from "./soundings.ts";
import type { Soundings } from "./soundings.ts";

const KEYS = [
  "ncols",
  "nrows",
  "xllcorner",
  "yllcorner",
  "xllcenter",
  "yllcenter",
  "cellsize",
  "dx",
  "dy",
  "nodata_value",
];

/** What the format takes for a gap where the header names none. */
const DEFAULT_NODATA = -9999;

interface Word {
  readonly text: string;
  readonly place: Place;
}

type Header = ReadonlyMap<string, { readonly value: number; readonly place: Place }>;

export function isEsri({ text }: Source): boolean {
  return /^[ \t"]*(?:ncols|nrows|[xy]llc(?:orner|enter|entre))\b/im.test(text.slice(0, 10_000));
}

/** Reads an ESRI ASCII grid: a header, then the value of each cell, row by row from the north. */
export function readEsri(source: Source): Soundings {
  const numbers = new Numbers();
  const words = wordsOf(source);
  const { header, first } = readHeader(words, numbers);
  const [columns, rows] = sizeOf(header, source);
  const xAt = axisOf(header, "x", source);
  const yAt = axisOf(header, "y", source);
  const noData = header.get("nodata_value")?.value ?? DEFAULT_NODATA;
  const cells = columns * rows;
  const [x, y, values] = [new Float64Array(cells), new Float64Array(cells), new Float64Array(cells)];
  const offsets = new Uint32Array(cells);
  const shape = `ncols ${columns} and nrows ${rows} make ${count(cells, "value")}`;
  const remedy = "Correct ncols and nrows, or export the grid again.";

  let index = 0;
  for (let word = first; word; word = words.next().value, index += 1) {
    const { text, place } = word;
    const value = isGap(text) ? NaN : numbers.read(text, () => place);
    if (value === undefined)
      throw badGrid(place, `${quote(text)} is not a number.`, "Write numbers with spaces between them.");
    if (index === cells) throw badGrid(place, `${shape}, but there are more.`, remedy);
    x[index] = xAt(index % columns);
    y[index] = yAt(rows - 1 - Math.floor(index / columns));
    values[index] = value === noData ? NaN : value;
    offsets[index] = place.start;
  }
  checkRows(source, offsets.subarray(0, index), columns, rows);
  if (index < cells) {
    const end = source.place(source.text.trimEnd().length - 1);
    throw badGrid(end, `${shape}, but the file ends after ${count(index, "value")}.`, remedy);
  }
  return { source, x, y, values, offsets, isOrdered: true };
}

function* wordsOf(source: Source): Generator<Word, undefined> {
  for (const { 0: text, index } of source.text.matchAll(/(?:^[ \t]*(?:#|\/\/).*)|[^\s;="]+/gm))
    if (!/^\s*(?:#(?!n\/a)|\/\/)/i.test(text))
      yield { text, place: source.place(index, index + text.length) };
}

function readHeader(words: Iterator<Word, undefined>, numbers: Numbers): { header: Header; first?: Word } {
  const header = new Map<string, { value: number; place: Place }>();
  let word = words.next().value;
  for (; word && !isNumber(word.text) && !isGap(word.text); word = words.next().value) {
    const { text, place } = word;
    const key = text
      .toLowerCase()
      .replace(/:$/, "")
      .replace("centre", "center")
      .replace(/^nodata$/, "nodata_value");
    if (!KEYS.includes(key))
      throw badGrid(place, `An ESRI grid has no header ${quote(text)}.`, offerNames(key, KEYS, "headers"));
    if (header.has(key)) throw badGrid(place, `The header gives ${key} twice.`, "Keep the one you mean.");
    const given = words.next().value;
    const isBlank = key === "nodata_value" && given && isGap(given.text);
    const value = isBlank ? NaN : given && numbers.read(given.text, () => given.place);
    if (!given || value === undefined || place.source.text.slice(place.end, given.place.start).includes("\n"))
      throw badGrid(place, `${key} needs a number.`, "Write it after the name, on the same line.");
    header.set(key, { value, place: given.place });
  }
  return { header, first: word };
}

/** The one of `keys` that the header has. */
function oneOf(header: Header, keys: string[], source: Source): { key: string; value: number; place: Place } {
  const [entry, other] = [...header].filter(([key]): boolean => keys.includes(key));
  if (!entry)
    throw badGrid(source.place(0), `The header has no ${keys.join(" or ")}.`, "Add it above the values.");
  if (other)
    throw badGrid(
      other[1].place,
      `The header has both ${entry[0]} and ${other[0]}.`,
      "Keep the one you mean.",
    );
  return { key: entry[0], ...entry[1] };
}

function sizeOf(header: Header, source: Source): [number, number] {
  const countOf = (key: string): number => {
    const { value, place } = oneOf(header, [key], source);
    if (Number.isInteger(value) && value >= 2) return value;
    throw badGrid(place, `${key} is ${value}.`, "Give a whole number, 2 or more.");
  };
  const [columns, rows] = [countOf("ncols"), countOf("nrows")];
  if (columns * rows <= MAX_DEPTH_CELLS) return [columns, rows];
  throw new ReadError(oneOf(header, ["ncols"], source).place, {
    code: "size-limit",
    message: `The grid is ${columns} by ${rows}, which is over the limit of ${count(MAX_DEPTH_CELLS, "cell")}.`,
    remedy: "Crop it to the mission's area, or export it with larger cells.",
  });
}

/** The coordinate of the middle of each cell, counted from the west or the south. */
function axisOf(header: Header, axis: "x" | "y", source: Source): (index: number) => number {
  const start = oneOf(header, [`${axis}llcorner`, `${axis}llcenter`], source);
  const step = oneOf(header, ["cellsize", `d${axis}`], source);
  if (step.value <= 0) throw badGrid(step.place, `${step.key} is ${step.value}.`, "Give a size above 0.");
  const inset = start.key.endsWith("corner") ? 0.5 : 0;
  return (index): number => start.value + (index + inset) * step.value;
}

/**
 * The format lets rows wrap anywhere, so the right number of values can hide a wrong shape. Two layouts show one:
 * a line for each row with one of them uneven, and ncols and nrows swapped.
 */
function checkRows(source: Source, offsets: Uint32Array, columns: number, rows: number): void {
  const lines: { start: number; length: number }[] = [];
  let lineEnd = -1;
  for (const start of offsets) {
    const line = lines.at(-1);
    if (line && start < lineEnd) line.length += 1;
    else {
      lines.push({ start, length: 1 });
      lineEnd = source.text.indexOf("\n", start) >>> 0;
    }
  }
  const isSwapped = lines.length === columns && lines.every(({ length }): boolean => length === rows);
  const odd = lines.find(({ length }): boolean => length !== columns);
  if (odd && (isSwapped || lines.length === rows))
    throw badGrid(
      source.place(odd.start),
      `This row has ${count(odd.length, "value")}, but ncols is ${columns}.`,
      isSwapped ? "ncols and nrows look swapped." : "Give every cell a value, with NODATA_value for a gap.",
    );
}
