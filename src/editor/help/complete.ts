import {
  CompletionItemKind as Kind,
  InsertTextFormat,
  type CompletionItem,
  type Range,
} from "vscode-languageserver";
import { ATTRIBUTES } from "../../tree/model.ts";
import type { Entry, Port } from "../entries.ts";
import type { Spot } from "../spots/spot.ts";
import { describeEntry, portFacts } from "./describe.ts";
import type { Vocabulary } from "./vocabulary.ts";

interface Offer extends CompletionItem {
  /** What is put in, where that is not the label. */
  readonly text?: string;
  /** The same with its blanks, for an editor that takes snippets. */
  readonly snippet?: string;
}

const TOP_WORDS = { root: "root {\n\t$0\n}", import: 'import "$1"', declare: "declare ${1:action} [$2]" };
const NODE_WORDS = { action: "action [$1]", condition: "condition [$1]", branch: "branch [$1]" };
const ATTRIBUTE_WORDS = Object.fromEntries(ATTRIBUTES.map((name) => [name, `${name}($1)`]));

export interface Asking {
  /** What fills the spot so far. */
  readonly word: string;
  readonly range: Range;
  readonly isMdsl: boolean;
  readonly takesSnippets: boolean;
}

export function complete(spot: Spot, vocabulary: Vocabulary, asking: Asking): CompletionItem[] {
  return offersAt(spot, vocabulary, asking).map(({ text, snippet, ...item }, index): CompletionItem => {
    const filled = asking.takesSnippets && !spot.bare ? snippet : undefined;
    return {
      ...item,
      sortText: String(index).padStart(5, "0"),
      textEdit: { range: asking.range, newText: filled ?? (spot.bare ? undefined : text) ?? item.label },
      insertTextFormat: filled === undefined ? InsertTextFormat.PlainText : InsertTextFormat.Snippet,
    };
  });
}

function offersAt(spot: Spot, vocabulary: Vocabulary, { word, isMdsl }: Asking): Offer[] {
  const nodes = (entries: Entry[]): Offer[] => entries.map((entry) => nodeOffer(entry, vocabulary));
  const values = (port: Port | undefined): Offer[] => [
    ...(port?.choices ?? []).map((label) => ({ label, kind: Kind.EnumMember, text: `"${label}"` })),
    ...(port?.type === "boolean" ? ["true", "false"] : []).map((label) => ({ label, kind: Kind.Value })),
  ];
  switch (spot.wants) {
    case "top":
      return keywords(TOP_WORDS);
    case "node":
      return [
        ...keywords(NODE_WORDS),
        ...nodes(vocabulary.entries("control")),
        ...keywords(isMdsl ? ATTRIBUTE_WORDS : TOP_WORDS),
      ];
    case "name":
      return nodes(vocabulary.entries(spot.kind));
    case "port": {
      const ports = vocabulary.find(spot.owner)?.ports.slice(spot.position) ?? [];
      const free = ports.filter((port): boolean => !spot.given.includes(vocabulary.portName(port)));
      const byPosition = spot.position === undefined || spot.bare ? [] : values(ports[0]);
      return [...byPosition, ...free.map((port) => portOffer(port, vocabulary))];
    }
    case "value":
      return values(vocabulary.port(spot.owner, spot.port));
    case "key": {
      const keys = vocabulary.keys();
      // The word being typed is in the text too, and is no key unless it also stands elsewhere.
      if (keys.includes(word)) keys.splice(keys.lastIndexOf(word), 1);
      return [...new Set(keys)].map((label) => ({ label, kind: Kind.Variable }));
    }
    case "file":
      return [];
  }
}

function keywords(snippets: Record<string, string>): Offer[] {
  return Object.entries(snippets).map(([label, snippet]) => ({ label, snippet, kind: Kind.Keyword }));
}

function nodeOffer(entry: Entry, vocabulary: Vocabulary): Offer {
  const label = vocabulary.nameOf(entry);
  const ports = entry.ports
    .filter(({ required }) => required)
    .map((port, index) => blank(port, index + 1, vocabulary));
  const isControl = entry.kind === "control";
  const snippet = vocabulary.isXml
    ? [escaped(label), ...ports].join(" ")
    : isControl
      ? `${escaped(label)}${ports.length > 0 ? ` [${ports.join(", ")}]` : ""}${entry.children === "0" ? "" : " {\n\t$0\n}"}`
      : [escaped(label), ...ports].join(", ");
  const kind = isControl ? Kind.Keyword : entry.kind === "subtree" ? Kind.Module : Kind.Function;
  return { label, kind, snippet, detail: entry.kind, documentation: describeEntry(entry, vocabulary) };
}

function portOffer(port: Port, vocabulary: Vocabulary): Offer {
  const label = vocabulary.portName(port);
  const offer = { label, kind: Kind.Property, detail: portFacts(port), documentation: port.description };
  return { ...offer, text: `${label}=`, snippet: blank(port, 1, vocabulary) };
}

/** No value is filled in: a depth that nobody chose must not pass the checker. */
function blank(port: Port, stop: number, vocabulary: Vocabulary): string {
  const choices = port.choices?.map((choice): string => choice.replaceAll(/[,|\\]/g, "\\$&")).join(",");
  const value = choices === undefined ? `$${stop}` : `\${${stop}|${choices}|}`;
  const isQuoted = vocabulary.isXml || choices !== undefined || port.type === "text";
  return `${escaped(vocabulary.portName(port))}=${isQuoted ? `"${value}"` : value}`;
}

function escaped(text: string): string {
  return text.replaceAll(/[$}\\]/g, "\\$&");
}
