import { ReadError, type Findings, type Problem } from "./diagnostics.ts";
import { decimalCommaAmong } from "./lookalikes.ts";
import type { Place, Source } from "./source.ts";
import { quote } from "./words.ts";

/** Room for the deepest tree, whose JSON spends two levels on each node. */
export const MAX_DOCUMENT_DEPTH = 600;

export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

export interface Comment {
  /** What stands between the comment's marks. */
  readonly text: string;
  /** Written with both an opening and a closing mark. */
  readonly block: boolean;
  /** A blank line stood before it. */
  readonly spaced?: boolean;
}

/** A JSON or YAML value that remembers where it was written, and the comments before it. */
export type DocumentNode = { readonly place: Place; readonly comments?: readonly Comment[] } & (
  | { readonly kind: "scalar"; readonly value: null | boolean | number | string }
  | { readonly kind: "list"; readonly items: DocumentNode[] }
  | { readonly kind: "map"; readonly entries: Map<string, DocumentEntry> }
);

export interface DocumentEntry {
  readonly keyPlace: Place;
  readonly value: DocumentNode;
}

export function toJson(node: DocumentNode): Json {
  if (node.kind === "scalar") return node.value;
  if (node.kind === "list") return node.items.map(toJson);
  return Object.fromEntries(Array.from(node.entries, ([key, { value }]) => [key, toJson(value)] as const));
}

export function childOf(node: DocumentNode | undefined, key: string): DocumentNode | undefined {
  if (node?.kind === "list") return node.items[Number(key)];
  return node?.kind === "map" ? node.entries.get(key)?.value : undefined;
}

export function textOf(node: DocumentNode | undefined): string | undefined {
  return node?.kind === "scalar" && typeof node.value === "string" ? node.value : undefined;
}

/** The place of the value at `path`, or of as much of the path as exists. */
export function placeAt(node: DocumentNode, ...path: readonly string[]): Place {
  const [key, ...rest] = path;
  const child = key === undefined ? undefined : childOf(node, key);
  return child ? placeAt(child, ...rest) : node.place;
}

export function addEntry(entries: Map<string, DocumentEntry>, key: string, entry: DocumentEntry): void {
  if (entries.has(key)) {
    const message = `The key ${quote(key)} is given twice.`;
    throw new ReadError(entry.keyPlace, { code: "duplicate-key", message, remedy: "Keep the one you mean." });
  }
  entries.set(key, entry);
}

export function nestedTooDeep(place: Place, limit: number): ReadError {
  return new ReadError(place, {
    code: "nesting-limit",
    message: `This is nested deeper than the limit of ${limit} levels.`,
    remedy: "Flatten it.",
  });
}

/** Hears of something that may not mean what it says. */
export type OnDoubt = (place: Place, problem: Problem) => void;

export function refuseDoubt(place: Place, problem: Problem): never {
  throw new ReadError(place, problem);
}

/** For what may be a tree, since `[1,2, 3]` is valid in mistreevous. */
export function warnIn(findings: Findings): OnDoubt {
  return (place, problem): void => findings.warning(place, problem);
}

/** Tells if a comma between two of a list's items may be a decimal comma. */
export function checkCommas(
  source: Source,
  items: readonly DocumentNode[],
  onDoubt: OnDoubt = refuseDoubt,
): void {
  const doubt = decimalCommaAmong(
    source.text,
    items.map(({ place }): Place => place),
  );
  if (doubt) onDoubt(source.place(doubt.start, doubt.end), doubt.problem);
}
