import { quote } from "../../../basics/words.ts";
import { badCloud, COPY_AGAIN, MAX_CLOUD_COLUMNS } from "./limits.ts";
import type { Lines } from "./lines.ts";
import { SCALARS } from "./scalars.ts";
import type { Scalar } from "./scalars.ts";

export interface PlyProperty {
  readonly name: string;
  readonly type: Scalar;
  /** For a list, the type of its length. */
  readonly length: Scalar | undefined;
}

export interface PlyElement {
  readonly name: string;
  readonly count: number;
  readonly properties: PlyProperty[];
}

const FORMATS = ["ascii", "binary_little_endian", "binary_big_endian"] as const;

export interface PlyHeader {
  readonly format: (typeof FORMATS)[number];
  readonly elements: readonly PlyElement[];
}

const TYPES = new Map(
  Object.entries({
    I1: ["char", "int8"],
    U1: ["uchar", "uint8"],
    I2: ["short", "int16"],
    U2: ["ushort", "uint16"],
    I4: ["int", "int32"],
    U4: ["uint", "uint32"],
    I8: ["int64"],
    U8: ["uint64"],
    F4: ["float", "float32"],
    F8: ["double", "float64"],
  }).flatMap(([kind, names]) => names.map((name) => [name, SCALARS.get(kind)] as const)),
);

/** Leaves `lines` at the first byte of the data. */
export function readPlyHeader(lines: Lines): PlyHeader {
  const elements: PlyElement[] = [];
  let format: PlyHeader["format"] | undefined;
  let entries = 0;
  const typeOf = (name = ""): Scalar => {
    const type = TYPES.get(name);
    if (type) return type;
    throw lines.mistake(`PLY has no type ${quote(name)}.`, `Use one of ${[...TYPES.keys()].join(", ")}.`);
  };

  while (lines.next()) {
    const [keyword = "", ...words] = lines.text.trim().toLowerCase().split(/\s+/);
    const [first = "", second = ""] = words;
    const element = elements.at(-1);
    if (/^(?:ply$|comment|obj_info|#)/.test(keyword)) continue;
    if (++entries > MAX_CLOUD_COLUMNS)
      throw lines.mistake(`The header has more entries than the limit of ${MAX_CLOUD_COLUMNS}.`, COPY_AGAIN);
    if (keyword === "end_header" && format) return { format, elements };
    if (keyword === "format" || !format) {
      format = FORMATS.find((each): boolean => keyword === "format" && each === first);
      if (!format)
        throw lines.mistake(
          `A PLY header starts with its format, not with ${quote(lines.text)}.`,
          `Write "format", one of ${FORMATS.join(", ")}, and "1.0".`,
        );
    } else if (keyword === "element" && /^\d+$/.test(second) && words.length === 2)
      elements.push({ name: first, count: Number(second), properties: [] });
    else if (keyword === "property" && element && first === "list" && words.length >= 4)
      element.properties.push({
        name: words.slice(3).join(" "),
        type: typeOf(words[2]),
        length: typeOf(second),
      });
    else if (keyword === "property" && element && words.length >= 2)
      element.properties.push({ name: words.slice(1).join(" "), type: typeOf(first), length: undefined });
    else
      throw lines.mistake(
        `${quote(lines.text)} does not belong in a PLY header.`,
        'Its lines are "element NAME COUNT", "property TYPE NAME", "comment …" and, last, "end_header".',
      );
  }
  throw badCloud(lines.file, 'The PLY header has no "end_header": the file is cut short.', COPY_AGAIN);
}
