import { ReadError } from "../../basics/diagnostics.ts";
import { nestedTooDeep } from "../../basics/document.ts";
import type { Place, Source } from "../../basics/source.ts";
import { checkVersion } from "../../basics/versions.ts";
import { didYouMean, quote } from "../../basics/words.ts";
import type { Catalogue } from "../catalogue.ts";
import { Scanner, WORD } from "../expressions/scanner.ts";
import { MAX_TREE_DEPTH } from "../limits.ts";
import { ATTRIBUTES, isCallback } from "../model.ts";
import type { Attribute, Call, Declaration, Import, Tree, TreeFile, TreeNode, Written } from "../model.ts";
import { readArguments, readCall, readSignature } from "./mdsl-arguments.ts";
import { NodeCounter } from "./node-counter.ts";

const ATTRIBUTE_BY_WORD = new Map(ATTRIBUTES.map((name) => [name.toLowerCase(), name]));
const GUARD_ENDINGS = new Map<string, Attribute["then"]>([
  ["succeed", "success"],
  ["skip", "skipped"],
  ["fail", undefined],
]);
const DECLARED_KIND = /(?:action|condition|control|decorator|subtree)\b/iy;

/** Words that mean something else where a node could start, so a node of that name is written in quotes. */
export const RESERVED_WORDS = new Set([
  "root",
  "action",
  "condition",
  "branch",
  "name",
  "then",
  ...ATTRIBUTE_BY_WORD.keys(),
]);

/** Reads mistreevous's MDSL and Sortie's additions to it. Throws ReadError at the first mistake of syntax. */
export function readMdsl(source: Source, catalogue: Catalogue): TreeFile {
  return new MdslReader(source, catalogue).readFile();
}

class MdslReader {
  readonly #scanner: Scanner;
  readonly #counter = new NodeCounter();

  constructor(
    private readonly source: Source,
    private readonly catalogue: Catalogue,
  ) {
    this.#scanner = new Scanner(source.text, (start, end): Place => source.place(start, end));
  }

  readFile(): TreeFile {
    const scanner = this.#scanner;
    const imports: Import[] = [];
    const trees: Tree[] = [];
    const declarations: Declaration[] = [];
    const version = scanner.take(/version[ \t]+\d+/iy);
    if (version)
      checkVersion(
        "tree",
        Number(/\d+/.exec(version)?.[0]),
        this.source.place(scanner.since(0).place.end - 1),
      );
    while (!scanner.atEnd) {
      const start = scanner.offset;
      const before = { spaced: scanner.spaced, comments: scanner.takeComments() };
      const word = scanner
        .expect(/(?:root|import|declare)\b/iy, '"root"', this.#topLevelRemedy())
        .toLowerCase();
      const written = { ...before, place: scanner.since(start).place };
      if (word === "root") trees.push(this.#readTree(written, start));
      else if (word === "declare") declarations.push(this.#readDeclaration(written));
      else {
        const pathStart = scanner.offset;
        const path = scanner.takeText() ?? scanner.fail("a file's name in quotes");
        imports.push({ ...before, path, place: scanner.since(pathStart).place });
      }
    }
    return { source: this.source, imports, trees, declarations, closingComments: scanner.takeComments() };
  }

  #topLevelRemedy(): string {
    if (this.#scanner.next === "}") return "Remove this brace, or add the one that it closes.";
    return this.#scanner.next === "#" ? "A comment starts with //." : "A tree is written as root { … }.";
  }

  #readTree(written: Written, start: number): Tree {
    const { name, ...signature } = readSignature(this.#scanner);
    const call = { name: "Root", args: [], place: written.place };
    const root = this.#readRest({ ...call, kind: "control", comments: [] }, start, 0);
    return {
      ...written,
      ...signature,
      id: name ?? root.label,
      isMain: name === undefined,
      root: { ...root, label: undefined },
    };
  }

  #readDeclaration(written: Written): Declaration {
    const scanner = this.#scanner;
    const kind = scanner
      .expect(DECLARED_KIND, "action, condition, control, decorator or subtree")
      .toLowerCase();
    const { name, ...signature } = readSignature(scanner);
    return {
      ...written,
      ...signature,
      kind: kind as Declaration["kind"],
      name: name ?? scanner.fail("a name in brackets"),
    };
  }

  #readNode(depth: number): TreeNode {
    const scanner = this.#scanner;
    const start = scanner.offset;
    const before = { spaced: scanner.spaced, comments: scanner.takeComments() };
    const exactName = scanner.takeText();
    const remedy =
      scanner.next === "#"
        ? "A comment starts with //."
        : 'Write a node, as action [Name], or close the block with "}".';
    const word = exactName ?? scanner.expect(WORD, 'a node or "}"', remedy);
    const { place } = scanner.since(start);
    if (depth > MAX_TREE_DEPTH) throw nestedTooDeep(place, MAX_TREE_DEPTH);
    this.#counter.add(place);

    const keyword = exactName === undefined ? word.toLowerCase() : "";
    if (keyword === "action" || keyword === "condition" || keyword === "branch") {
      return this.#readRest({ ...before, ...readCall(scanner, keyword), kind: keyword }, start, depth);
    }
    if (RESERVED_WORDS.has(keyword)) {
      const fix =
        keyword === "root"
          ? 'Close the tree above with "}" first.'
          : `${word} follows the node that it belongs to.`;
      throw new ReadError(place, {
        code: "syntax",
        message: `Expected a node, but found ${quote(word)}.`,
        remedy: fix,
      });
    }
    const name = exactName ?? this.catalogue.findControl(word)?.name ?? word;
    const looksLikeLeaf =
      name === word &&
      /^[[(]\s*[\p{L}_][\p{L}\p{N}_]*\s*[,\])]/u.test(
        scanner.text.slice(scanner.offset, scanner.offset + 200),
      );
    const guess = looksLikeLeaf ? didYouMean(word, ["action", "condition", "branch"]) : "";
    if (guess)
      throw new ReadError(place, {
        code: "syntax",
        message: `Expected a node, but found ${quote(word)}.`,
        remedy: guess.trim(),
      });
    return this.#readRest(
      { ...before, name, place, args: readArguments(scanner), kind: "control" },
      start,
      depth,
    );
  }

  /** Reads what follows a node's arguments: its attributes and its block. */
  #readRest(head: Call & Written & Pick<TreeNode, "kind">, start: number, depth: number): TreeNode {
    const scanner = this.#scanner;
    const attributes: Attribute[] = [];
    let label: string | undefined;
    for (;;) {
      const word = scanner.peek(WORD)?.toLowerCase() ?? "";
      const attribute = ATTRIBUTE_BY_WORD.get(word);
      if (!attribute && word !== "name") break;
      const repeated = attribute
        ? attributes.some((each) => each.attribute === attribute)
        : label !== undefined;
      if (repeated) scanner.fail(`at most one ${word} on a node`, "Remove one of the two.");
      scanner.take(WORD);
      if (attribute) attributes.push(this.#readAttribute(attribute));
      else label = this.#readLabel();
    }
    const { text } = scanner.since(start);
    const opened = head.kind === "control" && scanner.take("{") !== undefined;
    if (depth === 0 && !opened) scanner.fail('"{"');
    const { inside, trailing } = scanner.takeLineComments();
    const children: TreeNode[] = [];
    while (opened && scanner.next !== "}") children.push(this.#readNode(depth + 1));
    const closingComments = opened ? scanner.takeComments() : [];
    if (opened) scanner.take("}");
    const layout =
      inside.length > 0 || text.includes("\n")
        ? { text: this.#outdent(text, start), comments: inside }
        : undefined;
    return { ...head, label, attributes, children, trailingComment: trailing, closingComments, layout };
  }

  #readAttribute(attribute: Attribute["attribute"]): Attribute {
    const scanner = this.#scanner;
    const call = readCall(scanner, isCallback(attribute) ? "action" : "condition");
    if ((attribute !== "while" && attribute !== "until") || !scanner.take(/then\b/iy))
      return { ...call, attribute };
    const ending = scanner.expect(/(?:succeed|fail|skip)\b/iy, "succeed, fail or skip");
    return { ...call, attribute, then: GUARD_ENDINGS.get(ending.toLowerCase()) };
  }

  #readLabel(): string {
    const scanner = this.#scanner;
    const closer = scanner.expect(/[[(]/y, '"("') === "(" ? ")" : "]";
    const label = scanner.takeText() ?? scanner.fail("a name in quotes");
    scanner.expect(closer, `"${closer}"`);
    return label;
  }

  /** Takes the node's own indentation off the later lines of its text. */
  #outdent(text: string, start: number): string {
    const indent = this.source.lineAndColumn(start).column - 1;
    return text.replaceAll(/\n([ \t]*)/g, (_, spaces: string): string => `\n${spaces.slice(indent)}`);
  }
}
