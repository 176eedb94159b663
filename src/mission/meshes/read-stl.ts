import { count, quote } from "../../basics/words.ts";
import type { Lines } from "../maps/clouds/lines.ts";
import { viewOf } from "../maps/clouds/scalars.ts";
import { badMesh, checkTriangleCount, EXPORT_AGAIN } from "./limits.ts";

const HEADER_BYTES = 84;
const FACET_BYTES = 50;
/** The first words of the lines of one facet. */
const FACET = ["facet", "outer", "vertex", "vertex", "vertex", "endloop", "endfacet"];

/** Only its length tells: many a binary STL starts with "solid", as a text one does. */
export function isWholeBinaryStl(bytes: Buffer): boolean {
  return bytes.length >= HEADER_BYTES && bytes.length === HEADER_BYTES + FACET_BYTES * bytes.readUInt32LE(80);
}

export function readBinaryStl(file: string, bytes: Buffer): Float64Array {
  if (bytes.length < HEADER_BYTES) throw badMesh(file, "The file is cut short within its STL header.");
  const facets = bytes.readUInt32LE(80);
  const room = Math.floor((bytes.length - HEADER_BYTES) / FACET_BYTES);
  // Less than a facet's worth of padding can hide nothing.
  if (room !== facets) {
    const fault = room < facets ? "the file is cut short, or its header is wrong" : "its header is wrong";
    throw badMesh(
      file,
      `The header promises ${count(facets, "triangle")}, but there is data for ${room}: ${fault}.`,
    );
  }
  checkTriangleCount(file, facets);
  const view = viewOf(bytes);
  const triangles = new Float64Array(9 * facets);
  for (let facet = 0; facet < facets; facet++) {
    const corners = HEADER_BYTES + facet * FACET_BYTES + 12;
    for (let index = 0; index < 9; index++)
      triangles[9 * facet + index] = view.getFloat32(corners + 4 * index, true);
  }
  return triangles;
}

/** A file may hold several solids. The stated normals are not used. */
export function readTextStl(lines: Lines): Float64Array {
  const numbers: number[] = [];
  let isOpen = false;
  let step = 0;
  while (lines.next()) {
    const word = lines.takeWord();
    const expected = isOpen ? FACET[step] : "solid";
    if (isOpen && step === 0 && (word === "endsolid" || (word === "end" && lines.takeWord() === "solid")))
      isOpen = false;
    else if (word !== expected)
      throw lines.mistake(`STL has "${expected}" here, not ${quote(word)}.`, EXPORT_AGAIN);
    else if (!isOpen) isOpen = true;
    else step = (step + 1) % FACET.length;
    if (word !== "vertex") continue;
    const columns = lines.scanNumbers();
    if (columns !== 3) throw lines.mistake(`A vertex has 3 numbers, not ${columns}.`, EXPORT_AGAIN);
    numbers.push(lines.values[0] ?? NaN, lines.values[1] ?? NaN, lines.values[2] ?? NaN);
    checkTriangleCount(lines.file, numbers.length / 9);
  }
  if (isOpen) throw badMesh(lines.file, 'The STL has no "endsolid": the file is cut short.');
  return Float64Array.from(numbers);
}
