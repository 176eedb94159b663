import { printParseErrorCode, visit } from "jsonc-parser";
import type { ParseErrorCode } from "jsonc-parser";
import { ReadError } from "./diagnostics.ts";
import { addEntry, checkCommas, MAX_DOCUMENT_DEPTH, nestedTooDeep } from "./document.ts";
import type { Comment, DocumentNode, OnDoubt } from "./document.ts";
import { lookalikeRemedy } from "./lookalikes.ts";
import type { Place, Source } from "./source.ts";

const SYNTAX_MESSAGES: Partial<Record<string, string>> = {
  PropertyNameExpected: "Expected a key in double quotes.",
  ValueExpected: "Expected a value.",
  ColonExpected: 'Expected ":".',
  CommaExpected: 'Expected ",".',
  CloseBraceExpected: 'Expected "}".',
  CloseBracketExpected: 'Expected "]".',
  EndOfFileExpected: "Expected the end of the file.",
  UnexpectedEndOfString: "Expected the closing quote of this text.",
  UnexpectedEndOfComment: 'Expected "*/" to close this comment.',
  InvalidSymbol: "Expected a number, text in double quotes, true, false, null, a list or an object.",
};

/** Reads JSON with comments and trailing commas. A comment goes to the next object, or else to the document. */
export function readJson(source: Source, onDoubt?: OnDoubt): DocumentNode {
  const top: DocumentNode = { kind: "list", items: [], place: source.place(0) };
  const open: DocumentNode[] = [top];
  let key = { name: "", place: top.place };
  let comments: Comment[] = [];

  const add = (node: DocumentNode): void => {
    const parent = open.at(-1);
    if (parent?.kind === "list") parent.items.push(node);
    if (parent?.kind === "map") addEntry(parent.entries, key.name, { keyPlace: key.place, value: node });
    if (node.kind !== "scalar") open.push(node);
    if (open.length > MAX_DOCUMENT_DEPTH + 1) throw nestedTooDeep(node.place, MAX_DOCUMENT_DEPTH);
  };
  const at = (offset: number, length: number): Place => source.place(offset, offset + Math.max(length, 1));

  visit(
    source.text,
    {
      onObjectBegin(offset: number): void {
        add({ kind: "map", entries: new Map(), place: at(offset, 1), comments });
        comments = [];
      },
      onArrayBegin: (offset: number): void => add({ kind: "list", items: [], place: at(offset, 1) }),
      onObjectEnd: (): void => void open.pop(),
      onArrayEnd(): void {
        const list = open.pop();
        if (list?.kind === "list") checkCommas(source, list.items, onDoubt);
      },
      onObjectProperty(name: string, offset: number, length: number): void {
        key = { name, place: at(offset, length) };
      },
      onLiteralValue(value: null | boolean | number | string, offset: number, length: number): void {
        add({ kind: "scalar", value, place: at(offset, length) });
      },
      onComment(offset: number, length: number): void {
        const block = source.text[offset + 1] === "*";
        comments.push({ text: source.text.slice(offset + 2, offset + length - (block ? 2 : 0)), block });
      },
      onError(error: ParseErrorCode, offset: number, length: number): void {
        throw new ReadError(at(offset, length), {
          code: "syntax",
          message:
            SYNTAX_MESSAGES[printParseErrorCode(error)] ?? "Expected valid JSON text or a valid number.",
          remedy: lookalikeRemedy(source.text.slice(offset, offset + length)) ?? "Correct the JSON here.",
        });
      },
    },
    { allowTrailingComma: true },
  );
  const [document = top] = top.items;
  return comments.length === 0
    ? document
    : { ...document, comments: [...(document.comments ?? []), ...comments] };
}
