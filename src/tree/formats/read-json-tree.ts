import { ReadError, type Findings } from "../../basics/diagnostics.ts";
import { childOf, nestedTooDeep, toJson } from "../../basics/document.ts";
import type { DocumentNode } from "../../basics/document.ts";
import type { Source } from "../../basics/source.ts";
import { Quantity } from "../../basics/units.ts";
import { checkVersion } from "../../basics/versions.ts";
import { didYouMean, quote } from "../../basics/words.ts";
import type { Catalogue } from "../catalogue.ts";
import { parseExpression } from "../expressions/parse.ts";
import { MAX_TREE_DEPTH } from "../limits.ts";
import { ATTRIBUTES, isCallback, scriptCall } from "../model.ts";
import type {
  Argument,
  Attribute,
  Call,
  Declaration,
  Import,
  Parameter,
  Tree,
  TreeFile,
  TreeNode,
} from "../model.ts";
import {
  commentsOf,
  isTrue,
  malformed,
  optionalText,
  readArguments,
  readValue,
  requireChoice,
  requireText,
} from "./json-values.ts";
import { NodeCounter } from "./node-counter.ts";
import { portFor, spelledScalar, takesUnits } from "./spelling.ts";

/** mistreevous's nodes, each with the key in which it holds its arguments. */
export const MISTREEVOUS_NODES = new Map<string, string | undefined>([
  ["repeat", "iterations"],
  ["retry", "attempts"],
  ["wait", "duration"],
  ["lotto", "weights"],
  ...["root", "sequence", "selector", "parallel", "race", "all", "flip", "succeed", "fail"].map(
    (type): [string, undefined] => [type, undefined],
  ),
]);

const COMMON_KEYS = ["type", "name", "args", "$schema", "comments", "closingComments", ...ATTRIBUTES];
const SIGNATURE_KEYS = ["id", "version", "parameters", "editable"];
const DECLARED_KINDS = ["action", "condition", "control", "decorator", "subtree"] as const;

/** Tells a tree's JSON from a mission's. */
export function isTreeDocument(document: DocumentNode): boolean {
  return document.kind === "list" || childOf(document, "type") !== undefined;
}

export function notATree(source: Source): ReadError {
  return new ReadError(source.place(0, 0), {
    code: "not-a-tree",
    message: "This file does not hold a tree.",
    remedy: "Name a tree in MDSL, JSON or XML.",
  });
}

/** The same as `readJsonTree`, for a document that might hold anything. */
export function readJsonTreeFile(document: DocumentNode, catalogue: Catalogue, findings: Findings): TreeFile {
  if (!isTreeDocument(document)) throw notATree(document.place.source);
  return readJsonTree(document, catalogue, findings);
}

/** Reads mistreevous's JSON and Sortie's additions to it, from a file of its own or from inside a mission. */
export function readJsonTree(document: DocumentNode, catalogue: Catalogue, findings: Findings): TreeFile {
  const reader = new JsonTreeReader(catalogue, findings);
  const imports: Import[] = [];
  const trees: Tree[] = [];
  const declarations: Declaration[] = [];
  for (const item of document.kind === "list" ? document.items : [document]) {
    const written = { place: item.place, comments: commentsOf(item, "comments") };
    const version = childOf(item, "version");
    if (version) checkVersion("tree", toJson(version), version.place);
    const type = typeOf(item);
    if (type === "import") imports.push({ ...written, path: requireText(item, "path") });
    else if (type === "declare") {
      const kind = requireChoice(item, "kind", DECLARED_KINDS);
      declarations.push({ ...written, ...readSignature(item), kind, name: requireText(item, "id") });
    } else if (type === "root") {
      const { label, ...root } = reader.readNode(item, 0);
      const id = optionalText(item, "id");
      const top = { ...root, comments: [] };
      trees.push({
        ...written,
        ...readSignature(item),
        id: id ?? label,
        isMain: id === undefined,
        root: top,
      });
    } else
      throw malformed(
        item,
        `Expected a node of type "root" here, but found ${quote(type)}.`,
        'Wrap it: { "type": "root", "child": … }.',
      );
  }
  const closingComments = document.kind === "list" ? (document.comments ?? []) : [];
  return { source: document.place.source, imports, trees, declarations, closingComments };
}

class JsonTreeReader {
  readonly #counter = new NodeCounter();

  constructor(
    private readonly catalogue: Catalogue,
    private readonly findings: Findings,
  ) {}

  readNode(node: DocumentNode, depth: number): TreeNode {
    if (depth > MAX_TREE_DEPTH) throw nestedTooDeep(node.place, MAX_TREE_DEPTH);
    this.#counter.add(node.place);
    const type = typeOf(node);
    if (type === "root" && depth > 0) {
      throw malformed(
        node,
        "A root cannot stand inside another node.",
        "Give it an id, move it to the top, and call it with a branch.",
      );
    }
    const common = {
      comments: commentsOf(node, "comments"),
      closingComments: commentsOf(node, "closingComments"),
      label: optionalText(node, "name"),
      attributes: ATTRIBUTES.flatMap((name): Attribute[] => readAttribute(childOf(node, name), name)),
    };
    if (type === "action" || type === "condition" || type === "branch") {
      const call = readCall(node, type);
      this.#extraKeys(node, type === "branch" ? ["ref"] : ["call", "code"], false);
      return this.#withUnits({ ...common, ...call, kind: type, children: [] });
    }

    const ownKey = MISTREEVOUS_NODES.get(type);
    const own = ownKey === undefined ? undefined : childOf(node, ownKey);
    const ownValues = own?.kind === "list" ? own.items : own ? [own] : [];
    const known = ["child", "children", ...(type === "root" ? SIGNATURE_KEYS : [ownKey ?? "call"])];
    const args = [
      ...ownValues.map((value): Argument => ({
        name: undefined,
        value: readValue(value, 0),
        place: value.place,
      })),
      ...readArguments(childOf(node, "args")),
      ...this.#extraKeys(node, known, !MISTREEVOUS_NODES.has(type)),
    ];
    const [child, children] = [childOf(node, "child"), childOf(node, "children")];
    if (children && children.kind !== "list")
      throw malformed(children, '"children" must be a list.', "Put the nodes in brackets.");
    const exactName = type === "control" ? requireText(node, "call") : undefined;
    return this.#withUnits({
      ...common,
      kind: "control",
      name: type === "root" ? "Root" : (exactName ?? this.catalogue.findByWord(type)?.name ?? type),
      place: childOf(node, "type")?.place ?? node.place,
      args,
      children: [...(child ? [child] : []), ...(children?.items ?? [])].map((each) =>
        this.readNode(each, depth + 1),
      ),
    });
  }

  /** JSON has to write "7m" as text; where the port is a number, it is that quantity. */
  #withUnits(node: TreeNode): TreeNode {
    const definition = this.catalogue.find(node.name, node.kind);
    const args = node.args.map((argument, position): Argument => {
      const { value } = argument;
      const text = value.kind === "literal" && typeof value.value === "string" ? value.value : "";
      const quantity =
        takesUnits(portFor(definition, argument, position)?.port) && spelledScalar(text, value.place);
      return quantity && quantity.value instanceof Quantity ? { ...argument, value: quantity } : argument;
    });
    return { ...node, args };
  }

  /** mistreevous passes over keys that it does not know, so on its nodes they only warn; on others they are ports. */
  #extraKeys(node: DocumentNode, own: readonly string[], arePorts: boolean): Argument[] {
    const known = [...COMMON_KEYS, ...own];
    return [...(node.kind === "map" ? node.entries : [])].flatMap(
      ([name, { keyPlace, value }]): Argument[] => {
        if (known.includes(name)) return [];
        if (arePorts) return [{ name, value: readValue(value, 0), place: keyPlace }];
        const remedy = didYouMean(name, known).trim() || 'Remove it; the arguments of a node go in "args".';
        this.findings.warning(keyPlace, {
          code: "unknown-key",
          message: `The key ${quote(name)} has no effect here.`,
          remedy,
        });
        return [];
      },
    );
  }
}

/** As in MDSL, the letter case of mistreevous's words does not matter. */
function typeOf(node: DocumentNode): string {
  const type = requireText(node, "type");
  const word = type.toLowerCase();
  return MISTREEVOUS_NODES.has(word) || ["action", "condition", "branch"].includes(word) ? word : type;
}

function readCall(node: DocumentNode, kind: "action" | "condition" | "branch"): Call {
  const code = childOf(node, "code");
  if (code && kind !== "branch")
    return scriptCall(kind, parseExpression(requireText(node, "code"), code.place));
  const nameKey = kind === "branch" ? "ref" : "call";
  const name = requireText(node, nameKey);
  return {
    name,
    place: childOf(node, nameKey)?.place ?? node.place,
    args: readArguments(childOf(node, "args")),
  };
}

function readAttribute(node: DocumentNode | undefined, attribute: Attribute["attribute"]): Attribute[] {
  if (!node) return [];
  const then = isTrue(node, "succeedOnAbort")
    ? "success"
    : isTrue(node, "skipOnAbort")
      ? "skipped"
      : undefined;
  return [{ ...readCall(node, isCallback(attribute) ? "action" : "condition"), attribute, then }];
}

function readSignature(node: DocumentNode): { parameters: Parameter[]; editable?: boolean } {
  const given = childOf(node, "parameters");
  if (given && given.kind !== "list")
    throw malformed(given, '"parameters" must be a list.', 'Write [{ "name": "x", "type": "length" }].');
  const parameters = (given?.items ?? []).map((item): Parameter => {
    const fallback = childOf(item, "default");
    return {
      name: requireText(item, "name"),
      direction: childOf(item, "direction") ? requireChoice(item, "direction", ["in", "out", "inout"]) : "in",
      type: optionalText(item, "type"),
      default: fallback && readValue(fallback, 0),
      description: optionalText(item, "description"),
      place: item.place,
      comments: commentsOf(item, "comments"),
    };
  });
  return { parameters, editable: isTrue(node, "editable") || undefined };
}
