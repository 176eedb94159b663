import { count, quote } from "../../../basics/words.ts";
import {
  badCloud,
  checkNothingFollows,
  checkPointCount,
  COPY_AGAIN,
  cutShort,
  MAX_CLOUD_BYTES,
} from "./limits.ts";
import type { Lines } from "./lines.ts";
import { LZF_BEST_RATIO, unpackLzf } from "./lzf.ts";
import { AXES, readAxis, SCALARS, viewOf } from "./scalars.ts";
import type { Scalar } from "./scalars.ts";

const KEYWORDS = [
  "VERSION",
  "FIELDS",
  "SIZE",
  "TYPE",
  "COUNT",
  "WIDTH",
  "HEIGHT",
  "VIEWPOINT",
  "POINTS",
  "DATA",
];

interface Header {
  readonly data: string;
  readonly points: number;
  /** Where x, y and z are within a point, as text and in bytes. */
  readonly axes: readonly { type: Scalar; column: number; offset: number }[];
  readonly columns: number;
  readonly stride: number;
}

/** Reads the Point Cloud Library's format. Returns x, y and z of each point in turn. */
export function readPcd(lines: Lines): Float64Array {
  const { file, bytes } = lines;
  const header = headerOf(file, readEntries(lines));
  const { data, points, axes, stride } = header;
  checkPointCount(file, points);
  if (data === "ascii") return readText(lines, header);
  if (data !== "binary" && data !== "binary_compressed")
    throw lines.mistake(`PCD has no DATA ${quote(data)}.`, "Write ascii, binary or binary_compressed.");
  const isPacked = data === "binary_compressed";
  const body = isPacked ? unpack(lines, header) : bytes.subarray(lines.position);
  if (body.length < points * stride)
    throw cutShort(file, count(points, "point"), `the data ends after ${Math.floor(body.length / stride)}`);
  if (!isPacked) checkNothingFollows(file, bytes, lines.position + points * stride);
  const found = new Float64Array(3 * points);
  axes.forEach(({ type, offset }, axis): void => {
    // Packed data holds all of one field, then all of the next.
    const from = isPacked ? { start: offset * points, stride: type.size } : { start: offset, stride };
    readAxis(viewOf(body), type, { ...from, littleEndian: true }, found, axis);
  });
  return found;
}

function readEntries(lines: Lines): Map<string, string[]> {
  const entries = new Map<string, string[]>();
  while (!entries.has("DATA")) {
    if (!lines.next())
      throw badCloud(lines.file, "The PCD header has no DATA: the file is cut short.", COPY_AGAIN);
    const [first = "", ...words] = lines.text.replace(/#.*/, "").trim().toLowerCase().split(/\s+/);
    const keyword = first === "columns" ? "FIELDS" : first.toUpperCase();
    if (KEYWORDS.includes(keyword) && !entries.has(keyword)) entries.set(keyword, words);
    else if (keyword !== "")
      throw lines.mistake(
        `${quote(lines.text)} does not belong here in a PCD header.`,
        `It has one line each for ${KEYWORDS.join(", ")}.`,
      );
  }
  return entries;
}

function headerOf(file: string, entries: ReadonlyMap<string, readonly string[]>): Header {
  const names = entries.get("FIELDS") ?? [];
  const refuse = (message: string): Error =>
    badCloud(file, message, "Correct the header, or export the cloud again.");
  const whole = (keyword: string, text: string | undefined): number => {
    if (/^\d+$/.test(text ?? "")) return Number(text);
    throw refuse(`${keyword} must be a whole number, not ${quote(text ?? "")}.`);
  };
  const single = (keyword: string): number | undefined =>
    entries.has(keyword) ? whole(keyword, entries.get(keyword)?.join(" ")) : undefined;
  const forEachField = (keyword: string, otherwise: string): readonly string[] => {
    const words = entries.get(keyword) ?? names.map((): string => otherwise);
    if (words.length === names.length) return words;
    throw refuse(`FIELDS names ${count(names.length, "field")}, but ${keyword} describes ${words.length}.`);
  };

  const [sizes, kinds, counts] = [
    forEachField("SIZE", "4"),
    forEachField("TYPE", "f"),
    forEachField("COUNT", "1"),
  ];
  let columns = 0;
  let stride = 0;
  const fields = names.map((name, index) => {
    const type = SCALARS.get(`${kinds[index]}${sizes[index]}`.toUpperCase());
    if (!type) throw refuse(`The field ${quote(name)} has a TYPE and SIZE that PCD lacks.`);
    const field = { name, type, column: columns, offset: stride, items: whole("COUNT", counts[index]) };
    columns += field.items;
    stride += field.items * type.size;
    return field;
  });
  const axes = AXES.map((axis) => {
    const [field, twin] = fields.filter(({ name }): boolean => name === axis);
    if (field?.items === 1 && !twin) return field;
    throw refuse(`FIELDS needs exactly one ${axis}, with a COUNT of 1.`);
  });

  const [width, height = 1] = [single("WIDTH"), single("HEIGHT")];
  const points = single("POINTS") ?? (width === undefined ? undefined : width * height);
  if (points === undefined) throw refuse("The PCD header has neither POINTS nor WIDTH.");
  if (width !== undefined && width * height !== points)
    throw refuse(`POINTS is ${points}, but WIDTH times HEIGHT is ${width * height}.`);
  return { data: entries.get("DATA")?.join(" ") ?? "", points, axes, columns, stride };
}

function readText(lines: Lines, { points, axes, columns }: Header): Float64Array {
  const { file, bytes, values } = lines;
  const claim = count(points, "point");
  // A value takes at least a digit and a blank.
  const room = Math.floor((bytes.length - lines.position + 1) / (2 * columns));
  if (points > room) throw cutShort(file, claim, `there is room for only ${room}`);
  const found = new Float64Array(3 * points);
  for (let row = 0; row < points; row++) {
    if (!lines.next()) throw cutShort(file, claim, `the data ends after ${row}`);
    const given = lines.scanNumbers();
    if (given !== columns)
      throw lines.mistake(
        `It has ${count(given, "number")}, but the header gives each point ${columns}.`,
        `The file is cut short, or its header is wrong. ${COPY_AGAIN}`,
      );
    for (let axis = 0; axis < 3; axis++) found[3 * row + axis] = values[axes[axis]?.column ?? 0] ?? NaN;
  }
  checkNothingFollows(file, bytes, lines.position);
  return found;
}

function unpack({ file, bytes, position }: Lines, { points, stride }: Header): Uint8Array {
  const claim = count(points, "point");
  const start = position + 8;
  if (points === 0) return new Uint8Array();
  if (start > bytes.length) throw cutShort(file, claim, "there is no data");
  const [packedSize, size] = [bytes.readUInt32LE(position), bytes.readUInt32LE(position + 4)];
  if (start + packedSize > bytes.length)
    throw cutShort(file, count(packedSize, "packed byte"), `there are ${bytes.length - start}`);
  if (size !== points * stride || size > packedSize * LZF_BEST_RATIO)
    throw cutShort(file, claim, "the packed data is of another size");
  if (size > MAX_CLOUD_BYTES)
    throw badCloud(
      file,
      `Unpacked, the data is over the size limit of ${MAX_CLOUD_BYTES / 2 ** 20} MiB.`,
      "Crop or thin the cloud, or export fewer fields.",
    );
  checkNothingFollows(file, bytes, start + packedSize);
  const body = unpackLzf(bytes.subarray(start, start + packedSize), size);
  if (!body) throw badCloud(file, "The packed data is damaged.", COPY_AGAIN);
  return body;
}

export function isPcd(opening: string): boolean {
  const firstLine = /^[ \t]*[^\s#].*/m.exec(opening)?.[0].trim() ?? "";
  return (
    /^(?:VERSION\s+[.,\d]+$|FIELDS\s)/i.test(firstLine) && /^\s*(?:DATA|WIDTH|POINTS|SIZE)\s/im.test(opening)
  );
}
