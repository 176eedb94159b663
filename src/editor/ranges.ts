import type { Position, Range } from "vscode-languageserver";
import type { Place, Source } from "../basics/source.ts";

// A Source has "\n" for every line end, so its offsets are not the editor's; its lines and UTF-16 columns are.

export function rangeOf({ source, start, end }: Place): Range {
  return { start: positionAt(source, start), end: positionAt(source, end) };
}

function positionAt(source: Source, offset: number): Position {
  const { line, column } = source.lineAndColumn(Math.min(offset, source.text.length));
  return { line: line - 1, character: column - 1 };
}

/** A position past the end of its line is at that end. */
export function offsetAt(source: Source, { line, character }: Position): number {
  let low = 0;
  let high = source.text.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (source.lineAndColumn(middle).line <= line) low = middle + 1;
    else high = middle;
  }
  return Math.min(low + character, endOfLine(source, low));
}

export function endOfLine({ text }: Source, offset: number): number {
  const end = text.indexOf("\n", offset);
  return end < 0 ? text.length : end;
}

/** A Source drops a byte-order mark. An editor that keeps one in its text counts it on the first line. */
export function pastMark(text: string | undefined, position: Position, by: 1 | -1): Position {
  return position.line === 0 && text?.startsWith("\uFEFF")
    ? { line: 0, character: Math.max(0, position.character + by) }
    : position;
}

/** A range of a Source, as one of the editor's `text`. */
export function inEditor(text: string | undefined, { start, end }: Range): Range {
  return { start: pastMark(text, start, 1), end: pastMark(text, end, 1) };
}
