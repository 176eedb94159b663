import { count, quote } from "../../basics/words.ts";
import type { Lines } from "../maps/clouds/lines.ts";
import { Faces } from "./faces.ts";
import { checkTriangleCount, EXPORT_AGAIN } from "./limits.ts";

/** Statements that add no surface. */
const IGNORED =
  /^(?:#.*|v[tnp]|[ogslp]|mg|mtllib|usemtl|maplib|usemap|lod|bevel|[cd]_interp|(?:shadow|trace)_obj)$/;
const FREE_FORM = /^(?:cstype|deg|bmat|step|curv2?|surf|parm|trim|hole)$/;

export function readObj(lines: Lines): Float64Array {
  const vertices: number[] = [];
  const faces = new Faces(lines.file);
  while (lines.next()) {
    const keyword = lines.takeWord();
    if (keyword === "v") {
      vertices.push(...readVertex(lines));
      checkTriangleCount(lines.file, vertices.length / 9);
    } else if (keyword === "f") faces.add(readFace(lines, vertices.length / 3));
    else if (FREE_FORM.test(keyword))
      throw lines.mistake("Sortie does not read free-form curves and surfaces.", "Export them as polygons.");
    else if (!IGNORED.test(keyword))
      throw lines.mistake(`OBJ has no statement ${quote(keyword)}.`, EXPORT_AGAIN);
    else if (!keyword.startsWith("#")) wordsOf(lines);
  }
  return faces.triangles(vertices);
}

/** The rest of a statement, which a backslash carries on to the next line. */
function wordsOf(lines: Lines): string[] {
  const words: string[] = [];
  for (let goesOn = true; goesOn;) {
    const text = lines.text.replace(/#.*/, "").trim();
    goesOn = text.endsWith("\\");
    words.push(...(text.slice(0, goesOn ? -1 : undefined).match(/\S+/g) ?? []));
    goesOn &&= lines.next();
  }
  return words;
}

/** A weight or a colour may follow x, y and z. */
function readVertex(lines: Lines): number[] {
  const words = wordsOf(lines);
  if (words.length < 3)
    throw lines.mistake(`A vertex has ${count(words.length, "number")}, and needs 3.`, EXPORT_AGAIN);
  return words.slice(0, 3).map((word): number => {
    const value = lines.parse(word);
    if (value !== undefined && Number.isFinite(value)) return value;
    throw lines.mistake(`${quote(word)} is not a number.`, EXPORT_AGAIN);
  });
}

/** OBJ counts vertices from 1, or back from the latest. */
function readFace(lines: Lines, vertices: number): number[] {
  const words = wordsOf(lines);
  if (words.length < 3)
    throw lines.mistake(`A face has ${count(words.length, "corner")}, and needs 3.`, EXPORT_AGAIN);
  return words.map((word): number => {
    const index = Number(/^[-+]?\d+(?=\/|$)/.exec(word)?.[0]);
    if (index !== 0 && Math.abs(index) <= vertices) return index > 0 ? index - 1 : vertices + index;
    const message = `A face names vertex ${quote(word)}, but there are ${vertices} so far, counted from 1.`;
    throw lines.mistake(message, EXPORT_AGAIN);
  });
}
