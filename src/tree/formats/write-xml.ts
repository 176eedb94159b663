import type { Place } from "../../basics/source.ts";
import { isXmlName, writeXml } from "../../basics/xml.ts";
import type { XmlAttribute, XmlElement } from "../../basics/xml.ts";
import type { Catalogue } from "../catalogue.ts";
import { childRange } from "../definitions.ts";
import type { NodeDefinition } from "../definitions.ts";
import { isCallback, ownComments } from "../model.ts";
import type { Attribute, Declaration, Import, Tree, TreeFile, TreeNode } from "../model.ts";
import { LIBRARY_ATTRIBUTE } from "./read-xml-tree.ts";
import { namedArguments, scriptOf } from "./spelling.ts";
import { attributeText } from "./write-mdsl.ts";
import {
  ENDLESS_PORTS,
  keyOf,
  KIND_TAGS,
  MDSL_ATTRIBUTE,
  NEAREST_IN_XML,
  OLD_NAMES,
  PACKAGE_PREFIX,
  PORT_TAGS,
  SORTIE_CONTROLS,
  STANDS_FOR,
  XML_CONDITIONS,
} from "./xml-names.ts";
import { writeScript, writeXmlValue } from "./xml-values.ts";

/** Writes BehaviorTree.CPP's format 4. */
export function writeXmlTree(file: TreeFile, catalogue: Catalogue): string {
  const { trees, imports, declarations, closingComments } = file;
  const ids = new Set(trees.map(({ id }) => id));
  let spareId = "MainTree";
  while (ids.has(spareId)) spareId += "_";
  const main = trees.find(({ isMain }): boolean => isMain);
  const writer = new XmlNodeWriter(catalogue, file);

  const signatures = trees.filter(({ parameters }): boolean => parameters.length > 0);
  const model = [
    ...declarations,
    ...signatures.map((tree): Declaration => ({
      ...tree,
      kind: "subtree",
      name: tree.id ?? spareId,
      comments: [],
    })),
  ];
  const attributes = present({
    BTCPP_format: "4",
    main_tree_to_execute: main && (main.id ?? spareId),
    [LIBRARY_ATTRIBUTE]: !main && trees.length === 1 ? "true" : undefined,
  });
  const children = [
    ...imports.map(includeElement),
    ...trees.map((tree): XmlElement => writer.tree(tree, spareId)),
    ...(model.length > 0 ? [modelElement(model)] : []),
  ];
  return writeXml({ root: { tag: "root", attributes, children, closingComments }, closingComments: [] });
}

/** The name of BehaviorTree.CPP's own attribute for this guard or callback, if it has one. */
function xmlConditionOf(call: Attribute): string | undefined {
  if (!scriptOf(call, isCallback(call.attribute) ? "action" : "condition")) return undefined;
  return [...XML_CONDITIONS].find(
    ([, { attribute, then }]): boolean => attribute === call.attribute && then === call.then,
  )?.[0];
}

/** The parts of a node that XML can carry for Sortie, but that BehaviorTree.CPP cannot run. */
export function unknownToBehaviorTreeCpp(
  node: TreeNode,
  catalogue: Catalogue,
): { what: string; place: Place }[] {
  const { kind, name, place, attributes } = node;
  if (kind === "control" && SORTIE_CONTROLS.includes(name)) return [{ what: `node like ${name}`, place }];
  const ports = namedArguments(node, catalogue.find(name, kind)).flatMap((argument) => {
    const written = writeXmlValue(argument.value, argument.name ?? "", argument.port);
    const isForeign =
      kind === "control" &&
      (argument.port?.xml ? written.name !== argument.port.xml.name : argument.name === "max");
    if (isForeign) return [{ what: `port ${written.name} on ${name}`, place: argument.place }];
    return written.value.startsWith("{= ")
      ? [{ what: "lists or expressions in a port", place: argument.place }]
      : [];
  });
  const guards = attributes.filter((each): boolean => xmlConditionOf(each) === undefined);
  return [...ports, ...guards.map((each) => ({ what: `${each.attribute} of this kind`, place: each.place }))];
}

class XmlNodeWriter {
  readonly #declaredKinds: Map<string, Declaration["kind"]>;

  constructor(
    private readonly catalogue: Catalogue,
    { declarations, trees }: TreeFile,
  ) {
    const subtrees = trees.map(({ id = "" }) => [id, "subtree"] as const);
    this.#declaredKinds = new Map([
      ...subtrees,
      ...declarations.map(({ name, kind }) => [name, kind] as const),
    ]);
  }

  tree({ id, root, comments }: Tree, spareId: string): XmlElement {
    const guards = root.attributes.map(attributeText).join(" ") || undefined;
    const attributes = present({
      ID: id ?? spareId,
      _nameless: id === undefined ? "true" : undefined,
      [MDSL_ATTRIBUTE]: guards,
    });
    return {
      ...this.#contents(root),
      tag: "BehaviorTree",
      attributes,
      comments: [...comments, ...ownComments(root)],
    };
  }

  #node(node: TreeNode): XmlElement {
    const definition = this.catalogue.find(node.name, node.kind);
    const nearest = node.kind === "control" ? NEAREST_IN_XML.get(node.name) : undefined;
    const kindTag = nearest ? undefined : this.#kindTag(node, definition);
    const ports = namedArguments(node, definition).map(({ name, value, port }, position): XmlAttribute =>
      writeXmlValue(value, name ?? `_${position}`, port),
    );
    const endless = node.kind === "control" ? ENDLESS_PORTS.get(node.name) : undefined;
    const guards = node.attributes.filter((each): boolean => xmlConditionOf(each) === undefined);
    const attributes = [
      ...present({ ID: kindTag && node.name, name: node.label }),
      ...(nearest ? [...nearest.attributes, { name: STANDS_FOR, value: nearest.keyword }] : []),
      ...ports.filter(({ name }): boolean => isXmlName(name)),
      ...(endless === undefined ? [] : [{ name: endless, value: "-1" }]),
      ...node.attributes.flatMap((each): XmlAttribute[] => {
        const [name, code] = [xmlConditionOf(each), each.args[0]?.value];
        return name !== undefined && code ? [{ name, value: writeScript(code) }] : [];
      }),
      ...present({ [MDSL_ATTRIBUTE]: guards.map(attributeText).join(" ") || undefined }),
    ];
    // Of two with one name, the first stays.
    const named = new Set<string>();
    const unique = attributes.filter(({ name }): boolean => !named.has(name) && named.add(name).has(name));
    return {
      ...this.#contents(node),
      tag: nearest?.tag ?? kindTag ?? node.name,
      attributes: unique,
      comments: ownComments(node),
    };
  }

  #contents({ children, closingComments }: TreeNode): Pick<XmlElement, "children" | "closingComments"> {
    return { children: children.map((child): XmlElement => this.#node(child)), closingComments };
  }

  /** The tag for the long form, `<Action ID="…">`, if the short one would be read as something else. */
  #kindTag({ kind, name, children }: TreeNode, definition: NodeDefinition | undefined): string | undefined {
    if (kind === "branch") return KIND_TAGS.subtree;
    const canBeTag =
      isXmlName(name) && !keyOf(KIND_TAGS, name) && name !== "SubTreePlus" && !OLD_NAMES.has(name);
    if (kind === "control") {
      const isChildless =
        definition?.kind === "control" &&
        childRange(definition).max === 0 &&
        !this.catalogue.find(name, "action");
      return canBeTag && (children.length > 0 || isChildless)
        ? undefined
        : children.length === 1
          ? KIND_TAGS.decorator
          : KIND_TAGS.control;
    }
    const readAs = definition?.kind ?? this.#declaredKinds.get(name) ?? "action";
    return canBeTag && readAs === kind && !this.catalogue.find(name, "control") ? undefined : KIND_TAGS[kind];
  }
}

export function modelElement(
  declarations: readonly Pick<Declaration, "kind" | "name" | "parameters" | "editable" | "comments">[],
): XmlElement {
  const entries = declarations.map(({ kind, name, parameters, editable, comments }): XmlElement => {
    const ports = parameters.map((port): XmlElement => {
      const fallback = port.default && writeXmlValue(port.default, port.name, undefined).value;
      const attributes = present({ name: port.name, type: port.type, default: fallback });
      return {
        tag: PORT_TAGS[port.direction],
        attributes,
        children: [],
        text: port.description,
        comments: port.comments,
      };
    });
    return {
      tag: KIND_TAGS[kind],
      attributes: present({ ID: name, editable: editable ? "true" : undefined }),
      children: ports,
      comments,
    };
  });
  return { tag: "TreeNodesModel", attributes: [], children: entries };
}

function includeElement({ path, comments }: Import): XmlElement {
  const [, rosPackage, inPackage] = path.startsWith(PACKAGE_PREFIX)
    ? (/^([^/]*)\/(.*)$/.exec(path.slice(PACKAGE_PREFIX.length)) ?? [])
    : [];
  return {
    tag: "include",
    attributes: present({ ros_pkg: rosPackage, path: inPackage ?? path }),
    children: [],
    comments,
  };
}

function present(attributes: Readonly<Record<string, string | undefined>>): XmlAttribute[] {
  return Object.entries(attributes).flatMap(([name, value]): XmlAttribute[] =>
    value === undefined ? [] : [{ name, value }],
  );
}
