import type { ReadError } from "../../../basics/diagnostics.ts";
import { count } from "../../../basics/words.ts";
import { badCloud, checkNothingFollows, checkPointCount, COPY_AGAIN, cutShort } from "./limits.ts";
import type { Lines } from "./lines.ts";
import { readPlyHeader } from "./ply-header.ts";
import type { PlyElement } from "./ply-header.ts";
import { AXES, readAxis, viewOf } from "./scalars.ts";

/** What to keep of one element. */
interface Wanted {
  /** For each property, its axis or -1. */
  readonly axes: readonly number[];
  readonly points: Float64Array;
  /** The property that lists a face's corners, or -1. */
  readonly corners: number;
  readonly onFace: ((corners: number[]) => void) | undefined;
}

/** Returns x, y and z of each vertex in turn. A mesh's faces go to `onFace`, as the numbers of their vertices. */
export function readPly(lines: Lines, onFace?: Wanted["onFace"]): Float64Array {
  const { file, bytes } = lines;
  const { format, elements } = readPlyHeader(lines);
  const vertex = elements.find(({ name }): boolean => name === "vertex");
  const missing = AXES.find(
    (axis): boolean => vertex?.properties.filter(({ name, length }) => name === axis && !length).length !== 1,
  );
  if (!vertex || missing)
    throw badCloud(
      file,
      vertex ? `A vertex needs exactly one property ${missing}.` : 'The PLY header has no "element vertex".',
      "Export the cloud with x, y and z for each vertex.",
    );
  checkPointCount(file, vertex.count);
  // In text, a value takes at least a digit and a blank, though the very last needs no blank.
  let room = bytes.length - lines.position + (format === "ascii" ? 1 : 0);
  for (const element of elements) {
    const least = format === "ascii" ? 2 * element.properties.length : leastSize(element);
    if (element.count * least > room)
      throw cutShort(file, claimOf(element), `there is room for only ${Math.floor(room / least)}`);
    room -= element.count * least;
  }

  const points = new Float64Array(3 * vertex.count);
  for (const element of elements.filter(({ properties }): boolean => properties.length > 0)) {
    const names = element.properties.map(({ name }): string => name);
    const wanted: Wanted = {
      axes: names.map((name): number => (element === vertex ? AXES.findIndex((axis) => axis === name) : -1)),
      points,
      corners: onFace && element.name === "face" ? names.findIndex((name) => /^vertex_ind/.test(name)) : -1,
      onFace,
    };
    if (format === "ascii") readText(lines, element, wanted);
    else lines.position = readBinary(lines, element, wanted, format === "binary_little_endian");
  }
  checkNothingFollows(file, bytes, lines.position);
  return points;
}

function claimOf({ name, count: amount }: PlyElement): string {
  return name === "vertex" ? count(amount, "point") : count(amount, `${name} element`);
}

function endsAfter(file: string, element: PlyElement, rows: number): ReadError {
  return cutShort(file, claimOf(element), `the data ends after ${rows}`);
}

function leastSize({ properties }: PlyElement): number {
  return properties.reduce((sum, { type, length }): number => sum + (length ?? type).size, 0);
}

function readText(lines: Lines, element: PlyElement, { axes, points, corners, onFace }: Wanted): void {
  const { properties } = element;
  const { values } = lines;
  for (let row = 0; row < element.count; row++) {
    if (!lines.next()) throw endsAfter(lines.file, element, row);
    const columns = lines.scanNumbers();
    let column = 0;
    for (let index = 0; index < properties.length; index++) {
      const value = column < columns ? (values[column] ?? 0) : 0;
      const axis = axes[index] ?? -1;
      column += 1;
      if (axis >= 0) points[3 * row + axis] = value;
      if (!properties[index]?.length) continue;
      if (!Number.isInteger(value) || value < 0)
        throw lines.mistake(`A list cannot have ${value} items.`, COPY_AGAIN);
      if (index === corners) onFace?.(Array.from(values.subarray(column, column + value)));
      column += value;
    }
    if (column !== columns)
      throw lines.mistake(
        `It has ${count(columns, "number")}, but the header gives each ${element.name} ${column}.`,
        `The file is cut short, or its header is wrong. ${COPY_AGAIN}`,
      );
  }
}

/** Returns where the element ends. */
function readBinary(
  { file, bytes, position }: Lines,
  element: PlyElement,
  { axes, points, corners, onFace }: Wanted,
  littleEndian: boolean,
): number {
  const { properties } = element;
  const view = viewOf(bytes);
  let at = position;
  if (properties.every(({ length }): boolean => !length)) {
    const stride = leastSize(element);
    const rows = Math.floor((bytes.length - position) / stride);
    if (rows < element.count) throw endsAfter(file, element, rows);
    properties.forEach(({ type }, index): void => {
      const axis = axes[index] ?? -1;
      if (axis >= 0) readAxis(view, type, { start: at, stride, littleEndian }, points, axis);
      at += type.size;
    });
    return position + element.count * stride;
  }
  for (let row = 0; row < element.count; row++) {
    let index = 0;
    for (const { type, length } of properties) {
      if (at + (length?.size ?? 0) > bytes.length) throw endsAfter(file, element, row);
      const items = length ? length.read(view, at, littleEndian) : 1;
      if (!Number.isInteger(items) || items < 0)
        throw badCloud(file, `A list in ${element.name} ${row} cannot have ${items} items.`, COPY_AGAIN);
      const start = at + (length?.size ?? 0);
      at = start + items * type.size;
      if (at > bytes.length) throw endsAfter(file, element, row);
      const axis = axes[index] ?? -1;
      if (axis >= 0) points[3 * row + axis] = type.read(view, start, littleEndian);
      if (index++ === corners)
        onFace?.(
          Array.from({ length: items }, (_, i) => type.read(view, start + i * type.size, littleEndian)),
        );
    }
  }
  return at;
}

export function isPly(opening: string): boolean {
  return /^\s*ply\s/i.test(opening);
}
