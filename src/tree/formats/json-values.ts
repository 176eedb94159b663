import { ReadError } from "../../basics/diagnostics.ts";
import { childOf, nestedTooDeep, textOf, type Comment, type DocumentNode } from "../../basics/document.ts";
import { didYouMean, offerNames, quote } from "../../basics/words.ts";
import { parseExpression } from "../expressions/parse.ts";
import { key, list, literal, record, sameNamedKey, type Expression } from "../expressions/syntax.ts";
import { MAX_EXPRESSION_DEPTH } from "../limits.ts";
import type { Argument } from "../model.ts";
import { spelledScalar } from "./spelling.ts";

/** Comments stand under a key, so that the file stays plain JSON; those of JSON with comments are kept too. */
export function commentsOf(node: DocumentNode, name: "comments" | "closingComments"): Comment[] {
  const listed = childOf(node, name);
  const texts = (listed?.kind === "list" ? listed.items : [listed]).flatMap((item) => textOf(item) ?? []);
  const own = texts.map((text): Comment =>
    text.includes("\n") ? { text, block: true } : { text: ` ${text}`, block: false },
  );
  return name === "comments" ? [...(node.comments ?? []), ...own] : own;
}

export function readValue(node: DocumentNode, depth: number): Expression {
  const { place } = node;
  if (depth > MAX_EXPRESSION_DEPTH) throw nestedTooDeep(place, MAX_EXPRESSION_DEPTH);
  const readItem = (item: DocumentNode): Expression => readValue(item, depth + 1);
  if (node.kind === "scalar") {
    const spelled =
      typeof node.value === "number"
        ? spelledScalar(place.source.text.slice(place.start, place.end), place)
        : undefined;
    return spelled?.value === node.value ? spelled : literal(node.value, place);
  }
  if (node.kind === "list") return list(node.items.map(readItem), place);
  if (node.entries.size === 1 && node.entries.has("$")) return key(requireText(node, "$"), place);
  if (node.entries.size === 1 && node.entries.has("$expr"))
    return parseExpression(requireText(node, "$expr"), place);
  const values = Array.from(node.entries.values(), ({ value }): Expression => readItem(value));
  return record([...node.entries.keys()], values, place);
}

export function readArguments(args: DocumentNode | undefined): Argument[] {
  if (!args) return [];
  if (args.kind === "scalar")
    throw malformed(args, '"args" must be a list or an object.', 'Write [1, 2] or { "x": 1, "y": 2 }.');
  if (args.kind === "list")
    return args.items.map((item) => ({ name: undefined, value: readValue(item, 0), place: item.place }));
  return Array.from(args.entries, ([name, { keyPlace, value }]): Argument => {
    const isSameName =
      value.kind === "map" && value.entries.size === 1 && textOf(childOf(value, "$")) === "=";
    const expression = isSameName ? sameNamedKey(name, value.place) : readValue(value, 0);
    return { name: /^\d+$/.test(name) ? undefined : name, value: expression, place: keyPlace };
  });
}

export function isTrue(node: DocumentNode, name: string): boolean {
  const flag = childOf(node, name);
  return flag?.kind === "scalar" && Boolean(flag.value);
}

export function optionalText(node: DocumentNode, name: string): string | undefined {
  return childOf(node, name) && requireText(node, name);
}

export function requireText(node: DocumentNode, name: string): string {
  const value = childOf(node, name);
  const text = textOf(value);
  if (text !== undefined) return text;
  if (value) throw malformed(value, `"${name}" must be text.`, "Put it in double quotes.");
  const misspelt =
    node.kind === "map" ? [...node.entries.keys()].find((each) => didYouMean(each, [name])) : undefined;
  const remedy =
    misspelt === undefined ? `Write { "${name}": "…" }.` : `Did you mean "${name}" for ${quote(misspelt)}?`;
  throw malformed(node, `Expected an object with the key "${name}".`, remedy);
}

export function requireChoice<Choice extends string>(
  node: DocumentNode,
  name: string,
  choices: readonly Choice[],
): Choice {
  const text = requireText(node, name);
  const choice = choices.find((each): boolean => each === text);
  if (choice) return choice;
  throw malformed(
    childOf(node, name) ?? node,
    `"${name}" cannot be ${quote(text)}.`,
    offerNames(text, choices, "values"),
  );
}

export function malformed({ place }: DocumentNode, message: string, remedy: string): ReadError {
  return new ReadError(place, { code: "syntax", message, remedy });
}
