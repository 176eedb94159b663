import { ReadError } from "../../basics/diagnostics.ts";
import { nestedTooDeep, type OnDoubt } from "../../basics/document.ts";
import type { Place, Source } from "../../basics/source.ts";
import { checkVersion } from "../../basics/versions.ts";
import { didYouMean, quote } from "../../basics/words.ts";
import type { Catalogue } from "../catalogue.ts";
import { Scanner, WORD } from "../expressions/scanner.ts";
import { MAX_TREE_DEPTH } from "../limits.ts";
import { ATTRIBUTES } from "../model.ts";
import type { Call, Declaration, Import, Tree, TreeFile, TreeNode, Written } from "../model.ts";
import { readArguments, readCall, readSignature } from "./mdsl-arguments.ts";
import { readAttributes } from "./mdsl-attributes.ts";
import { NodeCounter } from "./node-counter.ts";
import { reindent } from "./spelling.ts";

const DECLARED_KIND = /(?:action|condition|control|decorator|subtree)\b/iy;

/** Words that mean something else where a node could start, so a node of that name is written in quotes. */
export const RESERVED_WORDS = new Set([
  "root",
  "action",
  "condition",
  "branch",
  "name",
  "then",
  ...ATTRIBUTES.map((name): string => name.toLowerCase()),
]);

/** Reads mistreevous's MDSL and Sortie's additions to it. Throws ReadError at the first mistake of syntax. */
export function readMdsl(source: Source, catalogue: Catalogue, onDoubt?: OnDoubt): TreeFile {
  return new MdslReader(source, catalogue, onDoubt).readFile();
}

class MdslReader {
  readonly #scanner: Scanner;
  readonly #counter = new NodeCounter();

  constructor(
    private readonly source: Source,
    private readonly catalogue: Catalogue,
    onDoubt: OnDoubt | undefined,
  ) {
    this.#scanner = new Scanner(source.text, (start, end): Place => source.place(start, end), onDoubt);
  }

  readFile(): TreeFile {
    const scanner = this.#scanner;
    const imports: Import[] = [];
    const trees: Tree[] = [];
    const declarations: Declaration[] = [];
    const versionStart = scanner.offset;
    const version =
      scanner.take(/version\b/iy) === undefined
        ? undefined
        : Number(scanner.expect(/\d+/y, "a whole number"));
    if (version !== undefined) checkVersion("tree", version, scanner.since(versionStart).place);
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
    return {
      source: this.source,
      version,
      imports,
      trees,
      declarations,
      closingComments: scanner.takeComments(),
    };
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
    const name = exactName ?? this.catalogue.findByWord(word)?.name ?? word;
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
    const { attributes, label } = readAttributes(scanner);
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

  /** Takes the node's own indentation off the later lines of its text. */
  #outdent(text: string, start: number): string {
    const lineStart = start + 1 - this.source.lineAndColumn(start).column;
    const indent = /^[ \t]*/.exec(this.source.text.slice(lineStart, start))?.[0].length ?? 0;
    return reindent(text, (spaces): string => spaces.slice(indent));
  }
}
