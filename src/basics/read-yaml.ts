import { Composer, isAlias, isMap, isScalar, isSeq, Lexer, Parser } from "yaml";
import type { CST, Document, ParsedNode } from "yaml";
import { ReadError } from "./diagnostics.ts";
import { addEntry, checkCommas, MAX_DOCUMENT_DEPTH, nestedTooDeep } from "./document.ts";
import type { DocumentEntry, DocumentNode } from "./document.ts";
import { lookalikeRemedy, NO_BREAK_SPACE, withoutCurlyQuotes, withPlainMinus } from "./lookalikes.ts";
import type { Place, Source } from "./source.ts";
import { count } from "./words.ts";

export const MAX_YAML_CHARACTERS = 2 * 2 ** 20;

/** Counted with every alias expanded. */
export const MAX_YAML_VALUES = 1_000_000;

/** A long text counts as several values, since each alias of it is read again. */
const CHARACTERS_PER_VALUE = 50;

const QUOTED_OR_SPACES = /(?<![\p{L}\d])(?:"[^"\n]*"|'[^'\n]*')|([ \u00A0\u2007\u202F]+)/gu;

export function readYaml(source: Source): DocumentNode {
  if (source.text.length > MAX_YAML_CHARACTERS) {
    const message = `The file is over the size limit for YAML, ${count(MAX_YAML_CHARACTERS, "character")}.`;
    throw new ReadError(source.place(0, 0), {
      code: "size-limit",
      message,
      remedy: "Move the tree into a file of its own, or use JSON.",
    });
  }
  // Duplicate keys are found while converting, where it does not take quadratic time.
  const [document, second] = new Composer({ uniqueKeys: false }).compose(
    tokenize(source),
    true,
    source.text.length,
  );
  const [error] = document?.errors ?? [];
  if (error) {
    const place = source.place(error.pos[0]);
    const line = source.text.split("\n")[source.lineAndColumn(place.start).line - 1] ?? "";
    const remedy = /^\s*\t/.test(line)
      ? "Indent with spaces; YAML does not allow tabs."
      : lookalikeRemedy(line);
    throw new ReadError(place, {
      code: "syntax",
      message: `${error.message}.`,
      remedy: remedy ?? "Correct the YAML here.",
    });
  }
  if (second?.contents && !(isScalar(second.contents) && second.contents.value === null)) {
    throw syntax(
      source.place(second.range[0]),
      "A second YAML document starts here.",
      "Keep one mission in a file.",
    );
  }
  return convert(document, source);
}

/** The composer recurses, so the depth is checked while the tokens are still being made. */
function* tokenize(source: Source): Generator<CST.Token> {
  const parser = new Parser();
  for (const lexeme of new Lexer().lex(withPlainSpaces(source.text))) {
    yield* parser.next(lexeme);
    // The stack also holds the document and a scalar.
    if (parser.stack.length > MAX_DOCUMENT_DEPTH + 2)
      throw nestedTooDeep(source.place(parser.offset - 1), MAX_DOCUMENT_DEPTH);
  }
  yield* parser.end();
}

/** Text pasted from a web page has no-break spaces where YAML needs plain ones. Those between words are kept. */
function withPlainSpaces(text: string): string {
  if (text.search(NO_BREAK_SPACE) < 0) return text;
  return text.replaceAll(
    QUOTED_OR_SPACES,
    (found: string, spaces: string | undefined, at: number): string => {
      const isLayout =
        spaces !== undefined &&
        (/^$|[\n:,[{-]/.test(text.charAt(at - 1)) ||
          /^$|[\n#,\]}]/.test(text.charAt(at + found.length)) ||
          /[&!]\w+$/.test(text.slice(Math.max(0, at - 40), at)));
      return isLayout ? " ".repeat(found.length) : found;
    },
  );
}

function convert(document: Document.Parsed | undefined, source: Source): DocumentNode {
  const anchors = new Map<string, ParsedNode>();
  let values = 0;

  const visit = (node: ParsedNode | null | undefined, fallback: Place, depth: number): DocumentNode => {
    const place = node ? source.place(node.range[0], Math.max(node.range[1], node.range[0] + 1)) : fallback;
    if (depth > MAX_DOCUMENT_DEPTH) throw nestedTooDeep(place, MAX_DOCUMENT_DEPTH);
    values += isScalar(node) ? Math.ceil((place.end - place.start) / CHARACTERS_PER_VALUE) : 1;
    if (values > MAX_YAML_VALUES) {
      const message = `With its aliases expanded, the file is over the limit of ${count(MAX_YAML_VALUES, "value")}.`;
      throw new ReadError(place, { code: "size-limit", message, remedy: "Use fewer aliases." });
    }
    if (isAlias(node)) {
      if (!anchors.has(node.source))
        throw syntax(place, "This alias has no anchor before it.", "Define it with &name first.");
      return visit(anchors.get(node.source), place, depth + 1);
    }
    if (node?.anchor) anchors.set(node.anchor, node);
    if (isSeq(node)) {
      const items = node.items.map((item) => visit(item, place, depth + 1));
      if (node.flow) checkCommas(source, items);
      return { kind: "list", place, items };
    }
    if (isScalar(node) && node.type === "PLAIN" && typeof node.value === "string")
      return { kind: "scalar", place, value: unquoted(node.value, place) };
    if (!isMap(node)) return { kind: "scalar", place, value: scalarOf(node?.value) };

    const entries = new Map<string, DocumentEntry>();
    for (const pair of node.items) {
      const key = visit(pair.key, place, depth + 1);
      if (key.kind !== "scalar") throw syntax(key.place, "A key must be a plain word.", "Write key: value.");
      if (
        pair.value === null &&
        /^\d,\d$/.test(source.text.slice(key.place.start - 2, key.place.start + 1))
      ) {
        throw new ReadError(key.place, {
          code: "decimal-comma",
          message: "The comma before this ends the value.",
          remedy: "Write a decimal point.",
        });
      }
      addEntry(entries, String(key.value), {
        keyPlace: key.place,
        value: visit(pair.value, key.place, depth + 1),
      });
    }
    return { kind: "map", place, entries };
  };
  return visit(document?.contents, source.place(0), 0);
}

/** YAML takes curly quotes, and a number with a typographic minus, for plain text. */
function unquoted(text: string, place: Place): number | string {
  if (/^[“„‘][^”“’]*$/.test(text))
    throw syntax(place, "This quote is not closed.", lookalikeRemedy(text) ?? "");
  const signed = withPlainMinus(text);
  return signed !== text && Number.isFinite(Number(signed)) ? Number(signed) : withoutCurlyQuotes(text);
}

function scalarOf(value: unknown): null | boolean | number | string {
  if (typeof value === "number" || typeof value === "boolean" || typeof value === "string") return value;
  return value === null || value === undefined ? null : JSON.stringify(value);
}

function syntax(place: Place, message: string, remedy: string): ReadError {
  return new ReadError(place, { code: "syntax", message, remedy });
}
