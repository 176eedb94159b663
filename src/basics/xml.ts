import { createRequire } from "node:module";
import type * as Saxes from "saxes";
import { ReadError } from "./diagnostics.ts";
import { MAX_DOCUMENT_DEPTH, nestedTooDeep } from "./document.ts";
import type { Comment } from "./document.ts";
import { lookalikeRemedy } from "./lookalikes.ts";
import type { Place, Source } from "./source.ts";
import { count } from "./words.ts";

export interface XmlAttribute {
  readonly name: string;
  readonly value: string;
}

export interface XmlElement<Attribute = XmlAttribute> {
  readonly tag: string;
  readonly attributes: readonly Attribute[];
  readonly children: readonly this[];
  readonly text?: string;
  /** Those before it, and those after its last child. */
  readonly comments?: readonly Comment[];
  readonly closingComments?: readonly Comment[];
}

export interface ReadAttribute extends XmlAttribute {
  readonly place: Place;
}

export interface ReadElement extends XmlElement<ReadAttribute> {
  /** Of its tag's name. */
  readonly place: Place;
}

export interface XmlDocument<Element = XmlElement> {
  readonly root: Element;
  readonly closingComments: readonly Comment[];
}

interface OpenElement extends ReadElement {
  readonly children: this[];
  text: string;
  closingComments: Comment[];
}

/** Twice the nodes of the largest tree, which leaves room for its node model. */
export const MAX_XML_ELEMENTS = 400_000;

// BehaviorTree.CPP's parser allows a bare & or < in a value, and -- in a comment, and people write them. These
// characters stand in for them while saxes reads, one for one, so that no position moves.
const STAND_INS = { "&": "\uFDD0", "<": "\uFDD1", "-": "\uFDD2" } as const;
const COMMENT_OR_TAG = /<!--([^]*?)(?:-->|$)|<[\p{L}_][^<>"']*(?:(?:"[^"]*"|'[^']*')[^<>"']*)*/gu;
const ATTRIBUTE = /(?<=\s)([^\s=<>"']+)\s*=\s*(?:"[^"]*"|'[^']*')/g;

function disguise(text: string): string {
  const tolerant = text.replaceAll(COMMENT_OR_TAG, (match, comment: string | undefined): string => {
    if (comment !== undefined)
      return `<!--${comment.replaceAll("-", STAND_INS["-"])}${match.slice(4 + comment.length)}`;
    return `<${match
      .slice(1)
      .replaceAll("<", STAND_INS["<"])
      .replaceAll(/&(?!#?\w+;)/g, STAND_INS["&"])}`;
  });
  // The declaration says nothing that matters here, and saxes refuses one that is not at the very start.
  return tolerant.replace(/<\?xml\s[^>]*>/, (declaration): string => declaration.replaceAll(/[^\n]/g, " "));
}

/** Before anything is built of them. */
function refuseManyElements(source: Source): void {
  let elements = 0;
  for (const { 1: comment, index } of source.text.matchAll(COMMENT_OR_TAG)) {
    if (comment !== undefined || ++elements <= MAX_XML_ELEMENTS) continue;
    throw new ReadError(source.place(index), {
      code: "size-limit",
      message: `The file holds more than the limit of ${count(MAX_XML_ELEMENTS, "element")}.`,
      remedy: "Split it, or check that it is the file you meant.",
    });
  }
}

function reveal(text: string): string {
  return text.replaceAll(STAND_INS["&"], "&").replaceAll(STAND_INS["<"], "<").replaceAll(STAND_INS["-"], "-");
}

/** Reads XML. It expands only the five standard entities and character numbers, and fetches nothing. */
export function readXml(source: Source): XmlDocument<ReadElement> {
  // Loaded on first use, so that a check with no XML in it starts sooner.
  const { SaxesParser } = createRequire(import.meta.url)("saxes") as typeof Saxes;
  refuseManyElements(source);
  const text = disguise(source.text);
  const parser = new SaxesParser();
  const open: OpenElement[] = [];
  let root: ReadElement | undefined;
  let comments: Comment[] = [];

  parser.on("opentag", ({ name: tag, attributes: values }): void => {
    const start = text.lastIndexOf("<", parser.position - 1);
    const attributes = Array.from(
      text.slice(start, parser.position).matchAll(ATTRIBUTE),
      ({ 0: whole, 1: name = "", index }) => {
        return {
          name,
          value: reveal(values[name] ?? ""),
          place: source.place(start + index, start + index + whole.length),
        };
      },
    );
    const place = source.place(start + 1, start + 1 + tag.length);
    const element: OpenElement = {
      tag,
      attributes,
      children: [],
      text: "",
      comments,
      closingComments: [],
      place,
    };
    comments = [];
    open.at(-1)?.children.push(element);
    root ??= element;
    if (open.push(element) > MAX_DOCUMENT_DEPTH) throw nestedTooDeep(place, MAX_DOCUMENT_DEPTH);
  });
  parser.on("closetag", (): void => void open.pop()?.closingComments.push(...comments.splice(0)));
  const addText = (words: string): void => {
    const element = open.at(-1);
    if (element) element.text += reveal(words);
  };
  parser.on("text", addText);
  parser.on("cdata", addText);
  parser.on("comment", (words): void => {
    const block = words.includes("\n");
    comments.push({ text: reveal(block ? words : words.trimEnd()), block });
  });
  parser.on("error", (error): never => {
    throw xmlError(
      error.message.replace(/^\d+:\d+: /, ""),
      source.place(Math.max(parser.position - 1, 0)),
      open.at(-1),
    );
  });
  parser.write(text).close();
  if (!root) throw xmlError("there is no element.", source.place(0), undefined);
  return { root, closingComments: comments };
}

function xmlError(cause: string, place: Place, inside: ReadElement | undefined): ReadError {
  if (cause.includes("entity")) {
    const remedy = "Write the value out. A literal & is &amp;.";
    return new ReadError(place, {
      code: "xml-entity",
      message: "Sortie expands no XML entities but the five standard ones.",
      remedy,
    });
  }
  const unclosed = /close tag|unclosed tag|closing tag/.test(cause);
  const message = `This is not well-formed XML: ${cause}`;
  const nearby = place.source.text.slice(place.start, place.start + 1);
  const remedy = unclosed
    ? `Expected each element to be closed in turn${inside ? `, up to </${inside.tag}>` : ""}.`
    : 'Expected <Name port="value"/> or <Name> … </Name>.';
  return new ReadError(place, { code: "syntax", message, remedy: lookalikeRemedy(nearby) ?? remedy });
}

export function isXmlName(name: string): boolean {
  return (
    /^[A-Za-z_][\w.-]*$/.test(name) ||
    /^[A-Za-z_\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u02FF\u0370-\u037D\u037F-\u1FFF\u3001-\uD7FF][\w.\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u02FF\u0370-\u037D\u037F-\u1FFF\u3001-\uD7FF-]*$/.test(
      name,
    )
  );
}

/** Users' text stays text, in an attribute or between tags. What XML cannot hold at all becomes U+FFFD. */
export function escapeXml(text: string): string {
  const named: Partial<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
  return withoutControls(text).replaceAll(
    /[&<>"\t\n\r]/g,
    (character): string => named[character] ?? `&#${character.charCodeAt(0)};`,
  );
}

function withoutControls(text: string): string {
  // eslint-disable-next-line no-control-regex -- these are the characters that XML forbids
  return text.replaceAll(/[\x00-\x08\x0B\x0C\x0E-\x1F\uFFFE\uFFFF]/g, "\uFFFD");
}

export function writeXml({ root, closingComments }: XmlDocument): string {
  const lines = ['<?xml version="1.0" encoding="UTF-8"?>'];
  const addComments = (comments: readonly Comment[] | undefined, indent: string): void => {
    for (const { text } of comments ?? []) {
      const padded = /\s$/.test(text) ? text : `${text} `;
      lines.push(`${indent}<!--${withoutControls(padded).replaceAll(/-(?=-)/g, "- ")}-->`);
    }
  };
  const add = (
    { tag, attributes, children, text = "", comments, closingComments: closing = [] }: XmlElement,
    indent: string,
  ): void => {
    addComments(comments, indent);
    const start = `${indent}<${tag}${attributes.map(({ name, value }): string => ` ${name}="${escapeXml(value)}"`).join("")}`;
    const words = escapeXml(text.trim()).replaceAll("&#10;", "\n").replaceAll("&quot;", '"');
    if (children.length + closing.length === 0) {
      lines.push(words === "" ? `${start}/>` : `${start}>${words}</${tag}>`);
      return;
    }
    lines.push(`${start}>${words}`);
    for (const child of children) add(child, `${indent}  `);
    addComments(closing, `${indent}  `);
    lines.push(`${indent}</${tag}>`);
  };
  add(root, "");
  addComments(closingComments, "");
  return `${lines.join("\n")}\n`;
}
