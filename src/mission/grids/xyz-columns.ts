import type { Place } from "../../basics/source.ts";
import { count, quote } from "../../basics/words.ts";
import type { GridFile } from "../../vehicle/world.ts";
import { badGrid } from "./soundings.ts";
import type { Soundings } from "./soundings.ts";

/** The names of x, y and the value, as the first word of a column's heading. */
const NAMES = [
  /^(?:x|e|east(?:ings?)?|lng|lon(?:g(?:itude)?)?)$/,
  /^(?:y|n|north(?:ings?)?|lat(?:itude)?)$/,
  /^(?:z|depths?|soundings?|bathy(?:metry)?|elev(?:ation)?|height|alt(?:itude)?)$/,
];

const UNITS: readonly [RegExp, GridFile["unit"]][] = [
  [/^(?:ft|feet|foot|usft|ftus)$/, "ft"],
  [/^(?:fm|fathoms?)$/, "fathom"],
  [/^cm$/, "cm"],
  [/^mm$/, "mm"],
];

export interface Heading {
  readonly names: readonly string[];
  readonly place: Place;
}

export interface Layout extends Pick<Soundings, "isOrdered" | "inDegrees" | "unit" | "namesElevation"> {
  /** Of x, y and the value, from 0. */
  readonly columns: readonly number[];
}

/** Whether a line's fields name two of the three columns, which no title does by chance. */
export function isHeading(names: readonly string[]): boolean {
  return candidatesIn(names).filter((found): boolean => found.length > 0).length >= 2;
}

/** Decides which columns to read, by the mission's choice, the heading, or there being just three. */
export function layoutOf(
  heading: Heading | undefined,
  firstRow: { width: number; place: Place },
  chosen: GridFile["columns"],
): Layout {
  const names = heading?.names ?? [];
  const width = heading ? names.length : firstRow.width;
  const candidates = candidatesIn(names);
  const named = candidates.every(({ length }): boolean => length === 1) ? candidates.flat() : undefined;
  const isPlain = width === 3 && candidates.every((found, role) => found.every((column) => column === role));
  const columns = chosen?.map((column): number => column - 1) ?? named ?? (isPlain ? [0, 1, 2] : undefined);
  const place = heading?.place ?? firstRow.place;
  if (width < 3)
    throw badGrid(
      place,
      `This line has ${count(width, "column")}, but a sounding needs x, y and a depth.`,
      "Separate the three with commas, semicolons, tabs or spaces.",
    );
  if (!columns || new Set(columns).size < 3 || columns.some((column): boolean => column >= width))
    throw badGrid(
      place,
      `There are ${width} columns, and it is not clear which hold x, y and the depth.`,
      "Number them in the mission, as in seafloorGrid: { file: …, columns: [1, 2, 3] }.",
    );

  const [x = [], y = [], value = []] = columns.map((column): string[] => wordsOf(names[column] ?? ""));
  if (unitIn([...x, ...y]) ?? [...x, ...y].includes("km"))
    throw badGrid(
      place,
      `The positions are not in metres or degrees: ${quote(names.join(", "))}.`,
      "Export them as UTM in metres, or as longitude and latitude.",
    );
  return {
    columns,
    isOrdered: chosen !== undefined || named !== undefined,
    inDegrees: [...x, ...y].some((word): boolean => /^lat(?:itude)?$/.test(word)),
    unit: unitIn(value),
    namesElevation: value.some((word): boolean => /^(?:elev|height|alt)/.test(word)),
  };
}

/** For each of x, y and the value, the columns whose name could mean it. */
export function candidatesIn(names: readonly string[]): number[][] {
  const leads = names.map(
    (name): string => wordsOf(name).find((word) => !/^(?:utm|point)$/.test(word)) ?? "",
  );
  return NAMES.map((pattern) => leads.flatMap((lead, column) => (pattern.test(lead) ? [column] : [])));
}

export function wordsOf(name: string): string[] {
  const spaced = name.replaceAll(/([a-z])([A-Z])/g, "$1 $2");
  return spaced.toLowerCase().match(/\p{L}+/gu) ?? [];
}

export function unitIn(words: readonly string[]): GridFile["unit"] {
  return UNITS.find(([pattern]): boolean => words.some((word): boolean => pattern.test(word)))?.[1];
}
