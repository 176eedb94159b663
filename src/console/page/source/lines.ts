import type { Story } from "../../story/story.ts";

type Source = Story["sources"][number];

const split = new WeakMap<Source, readonly string[]>();

export function linesOf(source: Source | undefined): readonly string[] {
  if (!source) return [];
  const lines = split.get(source) ?? source.text.replace(/\r?\n$/, "").split(/\r\n?|\n/);
  split.set(source, lines);
  return lines;
}

/** A file written as one enormous line would otherwise stall the page. */
const LONGEST_LINE = 2000;

export function shortened(line: string): string {
  return line.length > LONGEST_LINE ? `${line.slice(0, LONGEST_LINE)}…` : line;
}

export interface Line {
  /** An index into `sources`. */
  readonly source: number;
  readonly line: number;
}

const listeners = new Set<(line: Line) => void>();

/** Asks the source view for a line that is no node's. */
export function showLine(line: Line): void {
  for (const listener of listeners) listener(line);
}

export function onShowLine(listener: (line: Line) => void): void {
  listeners.add(listener);
}
