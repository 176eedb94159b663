import type { Comment } from "../../basics/document.ts";
import type { Place } from "../../basics/source.ts";
import { Quantity } from "../../basics/units.ts";
import type { Catalogue } from "../catalogue.ts";
import type { Expression } from "../expressions/syntax.ts";
import { descendants, isCallback, ownComments } from "../model.ts";
import type { Call, Signature, TreeFile, TreeNode } from "../model.ts";
import type { Port } from "../ports.ts";
import { namedArguments } from "./spelling.ts";

/** One thing that a file says, in a form that is the same for every format. */
export interface Statement {
  readonly says: string;
  readonly place: Place;
}

/** Two files mean the same if their outlines are equal. Layout and spelling are left out; comments are not. */
export function outline(file: TreeFile, catalogue: Catalogue): Statement[] {
  const call = (each: Call, kind: TreeNode["kind"]): unknown => {
    const args = namedArguments(each, catalogue.find(each.name, kind));
    return [kind, each.name, args.map(({ name, value, port }) => [name, meaningOf(value, port)])];
  };
  const node = (each: TreeNode): Statement => {
    const attributes = each.attributes.map((one) => [
      one.attribute,
      one.then,
      call(one, isCallback(one.attribute) ? "action" : "condition"),
    ]);
    return statement(each, [call(each, each.kind), each.label, each.children.length, attributes.sort()]);
  };
  const comments = [
    ...[...file.imports, ...file.trees, ...file.declarations].flatMap((item) => item.comments),
    ...[...file.trees, ...file.declarations].flatMap(({ parameters }) =>
      parameters.flatMap((each) => each.comments),
    ),
    ...file.trees.flatMap(({ root }) =>
      descendants(root).flatMap((each) => [...ownComments(each), ...(each.closingComments ?? [])]),
    ),
    ...file.closingComments,
  ];
  return [
    ...file.imports.map((each) => statement(each, ["import", each.path])),
    ...file.trees.flatMap((tree) => [
      statement(tree, [tree.id, tree.isMain, signature(tree)]),
      ...descendants(tree.root).map(node),
    ]),
    ...file.declarations.map((each) => statement(each, [each.kind, each.name, signature(each)])),
    { says: wordsOf(comments), place: file.source.place(0, 0) },
  ];
}

function statement({ place }: { readonly place: Place }, content: unknown): Statement {
  return { says: JSON.stringify(content), place };
}

function signature({ parameters, editable }: Signature): unknown {
  const ports = parameters.map((each) => [
    each.name,
    each.direction,
    each.type,
    each.default && meaningOf(each.default),
    each.description?.trim() || null,
  ]);
  return [ports, editable ?? false];
}

/** In any order, since a format may have to move a comment; hyphens aside, since XML may have to space them. */
function wordsOf(comments: readonly Comment[]): string {
  return comments
    .flatMap(({ text }) => text.split(/[\s-]+/))
    .filter(Boolean)
    .sort()
    .join(" ");
}

function meaningOf(value: Expression, port?: Port): unknown {
  if (value.kind === "key") return { key: value.name };
  if (value.kind === "literal") {
    const isTime = port?.type === "duration" && typeof value.value === "number";
    const amount = isTime ? Quantity.of(value.value, port.unit ?? "s") : value.value;
    return amount instanceof Quantity
      ? [amount.si.toPrecision(12), amount.dimension]
      : typeof amount === "number"
        ? [String(amount)]
        : amount;
  }
  const detail =
    "operator" in value
      ? value.operator
      : "name" in value
        ? value.name
        : "fields" in value
          ? value.fields
          : null;
  return {
    [value.kind]: [
      detail,
      "target" in value ? value.target.name : null,
      value.operands.map((operand) => meaningOf(operand)),
    ],
  };
}
