import type { Comment } from "../../basics/document.ts";
import { keywordOf } from "../catalogue.ts";
import type { Catalogue } from "../catalogue.ts";
import { PLAIN_NAME, quoteName, quoteText } from "../expressions/syntax.ts";
import type { Expression } from "../expressions/syntax.ts";
import { isCallback } from "../model.ts";
import type {
  Argument,
  Attribute,
  Call,
  Parameter,
  Signature,
  Tree,
  TreeFile,
  TreeNode,
  Written,
} from "../model.ts";
import { PORT_TYPES } from "../ports.ts";
import { RESERVED_WORDS } from "./read-mdsl.ts";
import { reindent, scriptOf } from "./spelling.ts";

const WIDTH = 110;
const STEP = "  ";
const GUARD_ENDINGS = { success: " then succeed", skipped: " then skip" };

/** Writes MDSL in its standard layout. Arguments that their author spread over lines stay as they are. */
export function writeMdsl(file: TreeFile, catalogue: Catalogue): string {
  const writer = new MdslWriter(catalogue);
  const items = [
    ...file.imports.map((item) => ({
      item,
      apart: false,
      write: () => writer.line("", `import ${quoteText(item.path)}`),
    })),
    ...file.trees.map((item) => ({ item, apart: true, write: () => writer.tree(item) })),
    ...file.declarations.map((item) => ({
      item,
      apart: false,
      write: () => writer.line("", `declare ${item.kind} ${signatureText(item.name, item)}`),
    })),
  ].sort((a, b): number => a.item.place.start - b.item.place.start);

  if (file.version !== undefined) writer.line("", `version ${file.version}`);
  for (const [index, { item, apart, write }] of items.entries()) {
    writer.lead(item, "", apart || (items[index - 1]?.apart ?? true));
    write();
  }
  writer.comments(file.closingComments, "", true);
  return `${writer.lines.join("\n")}\n`;
}

class MdslWriter {
  readonly lines: string[] = [];
  /** No blank line goes at the start of the file or of a block. */
  #blockStart = 0;

  constructor(private readonly catalogue: Catalogue) {}

  line(indent: string, text: string): void {
    this.lines.push(indent + text);
  }

  /** The comments and the blank line before something. */
  lead({ comments, spaced = false }: Written, indent: string, apart = false): void {
    this.comments(comments, indent, apart);
    if (spaced || (apart && comments.length === 0)) this.#blankLine();
  }

  comments(comments: readonly Comment[], indent: string, apart = false): void {
    for (const [index, comment] of comments.entries()) {
      if (comment.spaced || (apart && index === 0)) this.#blankLine();
      for (const text of commentLines(comment)) this.line(indent, text);
    }
  }

  tree(tree: Tree): void {
    const { root, id, isMain } = tree;
    const signature = signatureText(isMain ? undefined : id, tree);
    const head = ["root", signature, tailText({ ...root, label: isMain ? id : undefined }).trimStart()]
      .filter(Boolean)
      .join(" ");
    // A comment among the parameters is kept by the parameter, unless it stood last.
    this.comments(root.layout?.comments ?? [], "");
    this.#block({ ...root, layout: undefined }, head, "");
  }

  #node(node: TreeNode, indent: string): void {
    this.lead(node, indent);
    this.#block(node, node.layout?.text ?? this.#head(node, indent), indent);
  }

  #block(node: TreeNode, head: string, indent: string): void {
    const { children, trailingComment, closingComments = [], layout } = node;
    const text = layout ? reindent(head, (spaces): string => indent + spaces) : head;
    const trailing = trailingComment ? ` ${commentLines(trailingComment).join(" ")}` : "";
    const [only] = children;
    const inline =
      only &&
      children.length === 1 &&
      node.name !== "Root" &&
      !trailing &&
      closingComments.length === 0 &&
      this.#onOneLine(only);
    if (
      children.length === 0 &&
      (closingComments.length === 0 || node.kind !== "control") &&
      node.name !== "Root"
    ) {
      this.line(indent, text + trailing);
      this.comments(closingComments, indent);
    } else if (inline && !text.includes("\n") && `${indent}${text} { ${inline} }`.length <= WIDTH) {
      this.line(indent, `${text} { ${inline} }`);
    } else {
      this.line(indent, `${text} {${trailing}`);
      this.#blockStart = this.lines.length;
      for (const child of children) this.#node(child, indent + STEP);
      this.comments(closingComments, indent + STEP);
      this.line(indent, "}");
    }
  }

  /** An only child that is a plain leaf goes on its parent's line. */
  #onOneLine(node: TreeNode): string | undefined {
    const { children, comments, trailingComment, closingComments = [], layout } = node;
    if (children.length > 0 || comments.length + closingComments.length > 0 || trailingComment || layout)
      return undefined;
    const text = this.#head(node, "");
    return text.includes("\n") ? undefined : text;
  }

  #head(node: TreeNode, indent: string): string {
    const { kind, name, args } = node;
    const word = kind === "control" ? this.#controlWord(name) : kind;
    const parts = kind === "control" ? args.map(argumentText) : callParts(node, kind);
    const tail = tailText(node);
    const flat = `${word}${parts.length > 0 ? ` [${parts.join(", ")}]` : ""}${tail}`;
    if (indent.length + flat.length <= WIDTH || parts.length < 3) return flat;
    const [first, ...rest] = kind === "control" ? ["", ...parts] : parts;
    const lines = rest.map((part): string => `\n${indent}${STEP}${part},`).join("");
    return `${word} [${first ? `${first},` : ""}${lines}\n${indent}]${tail}`;
  }

  /** A name in quotes is exact, for one that would otherwise be taken for another. */
  #controlWord(name: string): string {
    const known = this.catalogue.find(name, "control");
    const word = known ? keywordOf(known) : name;
    const meansIt =
      (this.catalogue.findByWord(word)?.name ?? word) === name && !RESERVED_WORDS.has(word.toLowerCase());
    return meansIt && PLAIN_NAME.test(word) ? word : quoteText(name);
  }

  #blankLine(): void {
    if (this.lines.length > this.#blockStart && this.lines.at(-1) !== "") this.lines.push("");
  }
}

function commentLines({ text, block }: Comment): string[] {
  if (block && !text.includes("*/")) return [`/*${text}*/`];
  return text.split("\n").map((line): string => `//${line}`.trimEnd());
}

function leafName(name: string): string {
  return /^[\p{L}_][\p{L}\p{N}_.:-]*$/u.test(name) && name !== "true" && name !== "false"
    ? name
    : quoteText(name);
}

function valueText(value: Expression): string {
  if (value.text.startsWith("(")) return value.text;
  return value.kind === "list" ? `[${value.operands.map(valueText).join(", ")}]` : value.text;
}

function argumentText({ name, value }: Argument): string {
  return name === undefined ? valueText(value) : `${quoteName(name)}=${valueText(value)}`;
}

function callParts(call: Call, kind: "action" | "condition" | "branch"): string[] {
  const script = kind === "branch" ? undefined : scriptOf(call, kind);
  // Only an expression with a key in it cannot be taken for the name of a leaf.
  if (script && /^[(!~-]*\$/.test(script.text)) return [script.text];
  return [leafName(call.name), ...call.args.map(argumentText)];
}

export function attributeText(call: Attribute): string {
  const { attribute, then } = call;
  return `${attribute}(${callParts(call, isCallback(attribute) ? "action" : "condition").join(", ")})${then ? GUARD_ENDINGS[then] : ""}`;
}

function tailText({ label, attributes }: Pick<TreeNode, "label" | "attributes">): string {
  const parts = [
    ...(label === undefined ? [] : [`name(${quoteText(label)})`]),
    ...attributes.map(attributeText),
  ];
  return parts.map((part): string => ` ${part}`).join("");
}

function signatureText(name: string | undefined, { parameters, editable }: Signature): string {
  const parts = parameters.map((parameter, index): string =>
    parameterText(parameter, name === undefined && index === 0),
  );
  const all = [...(name === undefined ? [] : [leafName(name)]), ...parts];
  const flat = `[${all.join(", ")}]`;
  const suffix = editable ? " editable" : "";
  if (all.length === 0 && !editable) return "";
  if (flat.length <= WIDTH - 20 && parameters.every(({ comments }): boolean => comments.length === 0))
    return flat + suffix;
  const lines = parameters.flatMap(({ comments }, index): string[] => [
    ...comments.flatMap(commentLines),
    `${parts[index] ?? ""},`,
  ]);
  return `[${name === undefined ? "" : `${leafName(name)},`}${lines.map((line): string => `\n${STEP}${line}`).join("")}\n]${suffix}`;
}

/** `first` is for a parameter that could otherwise be taken for the tree's name. */
function parameterText(
  { name, direction, type, default: fallback, description }: Parameter,
  first: boolean,
): string {
  const saysDirection =
    direction !== "in" ||
    /^(in|out|inout)$/.test(name) ||
    (first && (type === undefined || !PLAIN_NAME.test(name)));
  return [
    saysDirection ? `${direction} ` : "",
    quoteName(name),
    type === undefined ? "" : `: ${PORT_TYPES.includes(type) ? type : quoteText(type)}`,
    fallback ? ` = ${valueText(fallback)}` : "",
    description === undefined ? "" : ` ${quoteText(description)}`,
  ].join("");
}
