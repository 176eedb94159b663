/** A node, as a tree names it. In XML a tag does not tell its kind. */
export interface Owner {
  readonly kind: "action" | "condition" | "control" | "subtree" | "tag";
  readonly name: string;
}

/** What belongs where the cursor is. */
export type Slot =
  | { readonly wants: "top" | "key" | "file" }
  /** The word that starts a node. */
  | { readonly wants: "node" }
  | { readonly wants: "name"; readonly kind: Owner["kind"] }
  /** A port's name; or, if `position` is given, the value of the port in that place. */
  | {
      readonly wants: "port";
      readonly owner: Owner;
      readonly given: readonly string[];
      readonly position?: number | undefined;
    }
  | { readonly wants: "value"; readonly owner: Owner; readonly port: string | number };

/** A slot, with the word that fills it so far. */
export type Spot = Slot & {
  readonly start: number;
  readonly end: number;
  /** Just the word is wanted, with no quotes, brackets or ports: they are there already. */
  readonly bare: boolean;
};

const LONGEST_WORD = 200;

export function wordAround(text: string, offset: number): { start: number; end: number } {
  const before = /[\p{L}\p{N}_]*$/u.exec(text.slice(Math.max(0, offset - LONGEST_WORD), offset))?.[0] ?? "";
  const after = /^[\p{L}\p{N}_]*/u.exec(text.slice(offset, offset + LONGEST_WORD))?.[0] ?? "";
  return { start: offset - before.length, end: offset + after.length };
}
