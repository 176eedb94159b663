import { ReadError } from "../../basics/diagnostics.ts";
import type { Findings } from "../../basics/diagnostics.ts";
import { nestedTooDeep } from "../../basics/document.ts";
import type { Place } from "../../basics/source.ts";
import { quote } from "../../basics/words.ts";
import type { ReadAttribute, ReadElement } from "../../basics/xml.ts";
import { keywordOf } from "../catalogue.ts";
import type { Catalogue } from "../catalogue.ts";
import type { NodeDefinition } from "../definitions.ts";
import { Scanner } from "../expressions/scanner.ts";
import { key, PLAIN_NAME } from "../expressions/syntax.ts";
import { MAX_TREE_DEPTH } from "../limits.ts";
import { isCallback, scriptCall } from "../model.ts";
import type { Argument, Attribute, Declaration, TreeNode } from "../model.ts";
import { readAttributes } from "./mdsl-attributes.ts";
import { NodeCounter } from "./node-counter.ts";
import { MISTREEVOUS_NODES } from "./read-json-tree.ts";
import { attributeOf, requireAttribute } from "./read-xml-model.ts";
import {
  ENDLESS_PORTS,
  keyOf,
  KIND_TAGS,
  MDSL_ATTRIBUTE,
  NEAREST_IN_XML,
  OLD_NAMES,
  OLD_PARALLEL_PORTS,
  STANDS_FOR,
  XML_CONDITIONS,
} from "./xml-names.ts";
import { readScript, readXmlValue } from "./xml-values.ts";

interface XmlContext {
  readonly catalogue: Catalogue;
  readonly declarations: readonly Declaration[];
  readonly treeIds: ReadonlySet<string>;
  readonly format: 3 | 4 | "probably 3";
  readonly findings: Findings;
}

/** Turns the elements under a BehaviorTree into nodes of the tree model. */
export class XmlNodeReader {
  readonly #counter = new NodeCounter();
  readonly #declaredKinds: Map<string, Declaration["kind"]>;

  constructor(private readonly context: XmlContext) {
    this.#declaredKinds = new Map(context.declarations.map(({ name, kind }) => [name, kind]));
  }

  readRoot(element: ReadElement): TreeNode {
    const notes = element.attributes.filter(
      ({ name }): boolean => !["ID", "_nameless", "_fullpath", MDSL_ATTRIBUTE].includes(name),
    );
    for (const { name, place } of notes) {
      this.context.findings.warning(place, {
        code: "not-kept",
        message: `Sortie passes over ${name} on a BehaviorTree.`,
        remedy: "Put it in a comment.",
      });
    }
    return { ...this.#parts(element, 0), kind: "control", name: "Root", args: [], comments: [] };
  }

  #readNode(element: ReadElement, depth: number): TreeNode {
    const { tag, place } = element;
    if (depth > MAX_TREE_DEPTH) throw nestedTooDeep(place, MAX_TREE_DEPTH);
    this.#counter.add(place);
    const stated = keyOf(KIND_TAGS, tag === "SubTreePlus" ? "SubTree" : tag);
    const given = stated ? requireAttribute(element, "ID") : tag;
    const ports = element.attributes.filter(
      ({ name }): boolean =>
        name !== "name" && !(stated && name === "ID") && name !== MDSL_ATTRIBUTE && !XML_CONDITIONS.has(name),
    );
    const name = stated === "subtree" ? given : (OLD_NAMES.get(given) ?? given);
    const kind = this.#kindOf(name, stated, element);
    const label = attributeOf(element, "name");
    if (kind === "branch") {
      // The oldest files remap with child elements.
      const remaps = element.children.map((remap) => ({
        ...remap,
        name: requireAttribute(remap, "internal"),
        value: requireAttribute(remap, "external"),
      }));
      const args = [...ports, ...remaps].map((port): Argument => this.#readRemapping(port, tag));
      return { ...this.#parts({ ...element, children: [] }, depth), kind, name, label, args };
    }

    const indirect =
      /^(Set|Unset)Blackboard$/.test(name) &&
      ports.find((port): boolean => /key$/.test(port.name) && port.value.startsWith("{"));
    if (indirect) {
      this.context.findings.warning(indirect.place, {
        code: "assumed-format",
        message: `Sortie takes ${indirect.value} for the key itself; BehaviorTree.CPP would look in it for the name of another.`,
        remedy: "Take the braces off, so that both read it the same way.",
      });
    }
    const parts = { ...this.#parts(element, depth), kind, label };
    const [original] =
      [...NEAREST_IN_XML].find(([, { keyword, tag: nearest, attributes }]): boolean => {
        const marked = name === nearest && attributeOf(element, STANDS_FOR) === keyword;
        return marked && attributes.every((each): boolean => attributeOf(element, each.name) === each.value);
      }) ?? [];
    if (original === undefined)
      return { ...parts, name, args: readArguments(name, ports, this.context.catalogue.find(name, kind)) };
    const notes = ports.filter((port): boolean => port.name.startsWith("_") && port.name !== STANDS_FOR);
    return { ...parts, name: original, args: readArguments(original, notes, undefined) };
  }

  #parts(
    element: ReadElement,
    depth: number,
  ): Pick<TreeNode, "place" | "comments" | "closingComments" | "attributes" | "children"> {
    const { place, comments = [], closingComments, text = "" } = element;
    if (text.trim() !== "") {
      const message = `Expected nodes inside <${element.tag}>, but found the text ${quote(text.trim())}.`;
      throw new ReadError(place, { code: "syntax", message, remedy: "Remove it, or make it a comment." });
    }
    const children = element.children.map((child): TreeNode => this.#readNode(child, depth + 1));
    return {
      place,
      comments,
      closingComments,
      attributes: element.attributes.flatMap(readConditions),
      children,
    };
  }

  #kindOf(name: string, stated: Declaration["kind"] | undefined, element: ReadElement): TreeNode["kind"] {
    const { catalogue, treeIds } = this.context;
    if (stated === "subtree") return "branch";
    if (element.children.length > 0 || stated === "control" || stated === "decorator") return "control";
    const leaf = catalogue.find(name, "action");
    const control = catalogue.find(name, "control");
    // BehaviorTree.CPP counts Sleep among its actions.
    if (
      control &&
      (stated
        ? !leaf && attributeOf(element, "msec") !== undefined
        : !leaf || attributeOf(element, "msec") !== undefined)
    )
      return "control";
    const declared = this.#declaredKinds.get(name);
    if (stated ?? leaf) return stated ?? leaf?.kind ?? "action";
    if (declared === "subtree" || (!declared && treeIds.has(name))) return "branch";
    return declared === "decorator" ? "control" : (declared ?? "action");
  }

  /** In format 3, a plain SubTree's attribute names a key of the caller, though it has no braces. */
  #readRemapping({ name, value, place }: ReadAttribute, tag: string): Argument {
    const { format, findings } = this.context;
    if (name === "__shared_blackboard" || name === "__autoremap")
      return argumentOf({ name: "_autoremap", value, place });
    const isKey = format !== 4 && tag !== "SubTreePlus" && !name.startsWith("_") && !value.startsWith("{");
    if (!isKey || (format !== 3 && !PLAIN_NAME.test(value))) return argumentOf({ name, value, place });
    const { text } = place.source;
    if (format !== 3 && text.indexOf(value) >= place.start && !text.includes(value, place.end)) {
      findings.warning(place, {
        code: "assumed-format",
        message: `The file does not give its format, so ${quote(value)} is read as the name of a key, as in format 3.`,
        remedy: 'Add BTCPP_format="4" to <root> if it is meant as text, or BTCPP_format="3" if not.',
      });
    }
    return { name, value: key(value, place), place };
  }
}

function argumentOf({ name, value, place }: ReadAttribute): Argument {
  return {
    name: /^_\d+$/.test(name) ? undefined : name,
    value: readXmlValue(value, name, undefined, place),
    place,
  };
}

function readArguments(
  node: string,
  attributes: readonly ReadAttribute[],
  definition: NodeDefinition | undefined,
): Argument[] {
  const ports = Object.entries(definition?.ports ?? {});
  const kept = attributes.filter(
    ({ name, value }): boolean => !(name === ENDLESS_PORTS.get(node) && value.trim() === "-1"),
  );
  const args = kept.map((attribute): Argument => {
    const spelled = (node === "Parallel" && OLD_PARALLEL_PORTS.get(attribute.name)) || attribute.name;
    const [name, port] =
      ports.find(([own, each]): boolean => own === spelled || each.xml?.name === spelled) ?? [];
    return port
      ? { name, value: readXmlValue(attribute.value, spelled, port, attribute.place), place: attribute.place }
      : argumentOf(attribute);
  });
  const isPositional =
    definition?.kind === "control" &&
    (MISTREEVOUS_NODES.has(keywordOf(definition)) ||
      (ports.length === 1 && ports[0]?.[1].type !== "boolean"));
  const inOrder =
    isPositional &&
    args.every(({ name, value }, index): boolean => name === ports[index]?.[0] && value.text !== "$=");
  return !inOrder
    ? args
    : args.flatMap((argument, index): Argument[] => {
        const { value, place } = argument;
        const values =
          ports[index]?.[1].rest && value.kind === "list" && value.operands.length > 0
            ? value.operands
            : [value];
        return values.map((each): Argument => ({ name: undefined, value: each, place }));
      });
}

function readConditions({ name, value, place }: ReadAttribute): Attribute[] {
  if (name === MDSL_ATTRIBUTE) {
    const scanner = new Scanner(value, (): Place => place);
    const { attributes } = readAttributes(scanner);
    return scanner.atEnd ? attributes : scanner.fail("a guard or a callback");
  }
  const condition = XML_CONDITIONS.get(name);
  if (!condition || value.trim() === "") return [];
  return [
    {
      ...scriptCall(isCallback(condition.attribute) ? "action" : "condition", readScript(value, place)),
      ...condition,
    },
  ];
}
