import { visit } from "jsonc-parser";
import { isMap, isScalar, isSeq, parseDocument } from "yaml";
import type { Place, Source } from "../basics/source.ts";
import { syntaxOf } from "../mission/documents.ts";
import { unlessFaulty } from "./desk.ts";

type Path = readonly (string | number)[];

export interface Scalar {
  readonly path: Path;
  readonly value: string;
  readonly place: Place;
}

/** Deeper values tell nothing of what a file is or names. */
const DEEPEST = 6;

/** The plain values in the first `length` characters of YAML or JSON, as far as they can be made out. */
export function scalarsOf(source: Source, length: number): Scalar[] {
  const text = source.text.slice(0, length);
  const found: Scalar[] = [];
  const add = (path: Path, value: unknown, start: number, end: number): void => {
    if (path.length <= DEEPEST)
      found.push({ path, value: typeof value === "string" ? value : "", place: source.place(start, end) });
  };
  const walk = (node: unknown, path: Path): void => {
    if (path.length > DEEPEST) return;
    if (isScalar(node)) add(path, node.value, node.range?.[0] ?? 0, node.range?.[1] ?? 0);
    else if (isSeq(node)) node.items.forEach((item, index): void => walk(item, [...path, index]));
    else if (isMap(node))
      for (const { key, value } of node.items) if (isScalar(key)) walk(value, [...path, String(key.value)]);
  };
  unlessFaulty((): void => {
    if (syntaxOf(source) !== "json")
      walk(parseDocument(text, { uniqueKeys: false, prettyErrors: false }).contents, []);
    else
      visit(text, {
        onLiteralValue: (value, start, size, _line, _column, path): void =>
          add(path(), value, start, start + size),
      });
  });
  return found;
}
