import type { Comment } from "../../basics/document.ts";
import { Quantity } from "../../basics/units.ts";
import { keywordOf } from "../catalogue.ts";
import type { Catalogue } from "../catalogue.ts";
import { SAME_NAME } from "../expressions/syntax.ts";
import type { Expression } from "../expressions/syntax.ts";
import { isCallback, ownComments } from "../model.ts";
import type { Attribute, Call, Parameter, Signature, TreeFile, TreeNode } from "../model.ts";
import type { Port } from "../ports.ts";
import { MISTREEVOUS_NODES } from "./read-json-tree.ts";
import { portFor, scriptOf, spelledScalar, takesUnits } from "./spelling.ts";

/** A key, with its value already as JSON; undefined leaves the key out. */
type Field = readonly [key: string, json: string | undefined];

const OWN_TYPES = ["root", "action", "condition", "branch", "control", "import", "declare"];

/** Writes plain JSON, one node a line. A tree that uses only mistreevous's features is valid mistreevous. */
export function writeJsonTree(file: TreeFile, catalogue: Catalogue): string {
  const count = file.imports.length + file.trees.length + file.declarations.length;
  const indent = count === 1 ? "" : "  ";
  const items = [
    ...file.imports.map((item) => ({
      item,
      fields: [text("type", "import"), text("path", item.path)],
      root: undefined,
    })),
    ...file.trees.map((item) => {
      const name = text(item.isMain ? "name" : "id", item.id);
      return { item, fields: [text("type", "root"), name, ...signatureFields(item)], root: item.root };
    }),
    ...file.declarations.map((item) => {
      const fields = [
        text("type", "declare"),
        text("kind", item.kind),
        text("id", item.name),
        ...signatureFields(item),
      ];
      return { item, fields, root: undefined };
    }),
  ].sort((a, b): number => a.item.place.start - b.item.place.start);

  const written = items.map(({ item, fields, root }, index): string => {
    const closing = index === items.length - 1 ? file.closingComments : [];
    const leading = comments("comments", [...item.comments, ...(root ? ownComments(root) : [])]);
    if (!root) return object([...fields, comments("comments", [...item.comments, ...closing])]);
    const node = { ...root, closingComments: [...(root.closingComments ?? []), ...closing] };
    return withChildren([...fields, ...attributeFields(root, catalogue), leading], node, catalogue, indent);
  });
  return count === 1
    ? `${written.join("")}\n`
    : `[\n${written.map((item): string => indent + item).join(",\n")}\n]\n`;
}

function nodeJson(node: TreeNode, catalogue: Catalogue, indent: string): string {
  const head =
    node.kind === "control"
      ? controlFields(node, catalogue)
      : [text("type", node.kind), ...callFields(node, node.kind, catalogue)];
  const fields = [
    ...head,
    text("name", node.label),
    ...attributeFields(node, catalogue),
    comments("comments", ownComments(node)),
  ];
  return withChildren(fields, node, catalogue, indent);
}

function withChildren(
  fields: readonly Field[],
  node: TreeNode,
  catalogue: Catalogue,
  indent: string,
): string {
  const definition = catalogue.find(node.name, node.kind);
  const children = node.children
    .map((child): string => `\n${indent}  ${nodeJson(child, catalogue, `${indent}  `)}`)
    .join(",");
  const isDecorator =
    node.children.length === 1 &&
    (node.name === "Root" || (definition?.kind === "control" && definition.children === 1));
  const below: Field = isDecorator
    ? ["child", `${children}\n${indent}`]
    : ["children", children ? `[${children}\n${indent}]` : undefined];
  return object([...fields, below, comments("closingComments", node.closingComments ?? [])])
    .replaceAll(": \n", ":\n")
    .replace(/(\n *) \}$/, "$1}");
}

function controlFields(node: TreeNode, catalogue: Catalogue): Field[] {
  const definition = catalogue.find(node.name, "control");
  const word = definition ? keywordOf(definition) : node.name;
  const meansIt = (catalogue.findByWord(word)?.name ?? word) === node.name && !OWN_TYPES.includes(word);
  const type = meansIt ? [text("type", word)] : [text("type", "control"), text("call", node.name)];
  const ownKey = meansIt ? MISTREEVOUS_NODES.get(word) : undefined;
  const values = node.args.map((argument, position): string =>
    valueJson(argument.value, portFor(definition, argument, position)?.port),
  );
  const isPlain = node.args.every(({ name, value }): boolean => name === undefined && value.kind !== "list");
  if (ownKey === undefined || !isPlain || values.length === 0)
    return [...type, argumentsField(node, "control", catalogue)];
  return [...type, [ownKey, values.length === 1 && word !== "lotto" ? values[0] : `[${values.join(", ")}]`]];
}

function callFields(call: Call, kind: "action" | "condition" | "branch", catalogue: Catalogue): Field[] {
  const script = kind === "branch" ? undefined : scriptOf(call, kind);
  if (script) return [text("code", script.text)];
  return [text(kind === "branch" ? "ref" : "call", call.name), argumentsField(call, kind, catalogue)];
}

function attributeFields({ attributes }: TreeNode, catalogue: Catalogue): Field[] {
  return attributes.map((call: Attribute): Field => {
    const ending: Field = [call.then === "skipped" ? "skipOnAbort" : "succeedOnAbort", call.then && "true"];
    return [
      call.attribute,
      object([...callFields(call, isCallback(call.attribute) ? "action" : "condition", catalogue), ending]),
    ];
  });
}

/** Where some arguments have names, the others are keyed by their position. */
function argumentsField({ name, args }: Call, kind: TreeNode["kind"], catalogue: Catalogue): Field {
  const definition = catalogue.find(name, kind);
  const fields = args.map((argument, position): Field => {
    return [
      argument.name ?? String(position),
      valueJson(argument.value, portFor(definition, argument, position)?.port),
    ];
  });
  if (args.some((argument): boolean => argument.name !== undefined)) return ["args", object(fields)];
  return ["args", args.length === 0 ? undefined : `[${fields.map(([, json]) => json).join(", ")}]`];
}

function valueJson(value: Expression, port?: Port): string {
  if (value.kind === "key") return object([text("$", value.text === SAME_NAME ? "=" : value.name)]);
  if (value.kind === "list") return `[${value.operands.map((item): string => valueJson(item)).join(", ")}]`;
  if (value.kind === "record" && !value.fields.some((field): boolean => field.startsWith("$"))) {
    return object(value.operands.map((item, index): Field => [value.fields[index] ?? "", valueJson(item)]));
  }
  if (value.kind === "literal") {
    const spelled = spelledScalar(value.text, value.place) !== undefined;
    if (value.value instanceof Quantity && spelled && takesUnits(port)) return JSON.stringify(value.text);
    if (typeof value.value === "number" && Number.isFinite(value.value))
      return spelled ? value.text : String(value.value);
    if (typeof value.value !== "number" && !(value.value instanceof Quantity))
      return JSON.stringify(value.value);
  }
  return object([text("$expr", value.text)]);
}

function signatureFields({ parameters, editable }: Signature): Field[] {
  const parameter = (each: Parameter): string =>
    object([
      text("name", each.name),
      text("direction", each.direction === "in" ? undefined : each.direction),
      text("type", each.type),
      ["default", each.default && valueJson(each.default)],
      text("description", each.description),
      comments("comments", each.comments),
    ]);
  return [
    ["parameters", parameters.length === 0 ? undefined : `[${parameters.map(parameter).join(", ")}]`],
    ["editable", editable ? "true" : undefined],
  ];
}

function comments(key: string, list: readonly Comment[]): Field {
  const texts = list.map(({ text: words }): string =>
    JSON.stringify(words.includes("\n") ? words : words.trim()),
  );
  return [key, texts.length === 0 ? undefined : `[${texts.join(", ")}]`];
}

function text(key: string, value: string | undefined): Field {
  return [key, value === undefined ? undefined : JSON.stringify(value)];
}

function object(fields: readonly Field[]): string {
  const present = fields.flatMap(([key, json]): string[] =>
    json === undefined ? [] : [`${JSON.stringify(key)}: ${json}`],
  );
  return present.length === 0 ? "{}" : `{ ${present.join(", ")} }`;
}
