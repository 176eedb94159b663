import type { Findings } from "../../basics/diagnostics.ts";
import { ReadError } from "../../basics/diagnostics.ts";
import { offerNames } from "../../basics/words.ts";
import type { ReadElement } from "../../basics/xml.ts";
import type { Declaration, Parameter } from "../model.ts";
import { keyOf, KIND_TAGS, PORT_TAGS } from "./xml-names.ts";
import { readXmlValue } from "./xml-values.ts";

export function attributeOf(element: ReadElement, name: string): string | undefined {
  return element.attributes.find((attribute): boolean => attribute.name === name)?.value;
}

export function requireAttribute(element: ReadElement, name: string): string {
  const value = attributeOf(element, name);
  if (value !== undefined) return value;
  const message = `Expected <${element.tag}> to have the attribute ${name}.`;
  throw new ReadError(element.place, {
    code: "syntax",
    message,
    remedy: `Add ${name}="…"; letter case matters.`,
  });
}

export function unexpectedElement({ tag, place }: ReadElement, expected: readonly string[]): ReadError {
  return new ReadError(place, {
    code: "syntax",
    message: `Did not expect <${tag}> here.`,
    remedy: offerNames(tag, expected, "elements"),
  });
}

/** Reads a TreeNodesModel. */
export function readModel(model: ReadElement, findings: Findings): Declaration[] {
  return model.children.map((entry, index): Declaration => {
    const kind = keyOf(KIND_TAGS, entry.tag === "SubTreePlus" ? "SubTree" : entry.tag);
    if (!kind) throw unexpectedElement(entry, Object.values(KIND_TAGS));
    return {
      kind,
      name: requireAttribute(entry, "ID"),
      parameters: entry.children.flatMap((port): Parameter[] => readPort(port, findings)),
      editable: attributeOf(entry, "editable") === "true" || undefined,
      place: entry.place,
      comments: [
        ...((index === 0 && model.comments) || []),
        ...(entry.comments ?? []),
        ...(entry.closingComments ?? []),
      ],
    };
  });
}

function readPort(element: ReadElement, findings: Findings): Parameter[] {
  const { tag, place } = element;
  const direction = keyOf(PORT_TAGS, tag === "bidirectional_port" ? PORT_TAGS.inout : tag);
  if (!direction) {
    const remedy = offerNames(tag, Object.values(PORT_TAGS), "ports");
    findings.warning(place, {
      code: "not-kept",
      message: `Sortie passes over <${tag}> in a node model.`,
      remedy,
    });
    return [];
  }
  const name = requireAttribute(element, "name");
  const fallback = attributeOf(element, "default");
  const parameter = {
    name,
    direction,
    type: attributeOf(element, "type"),
    default: fallback === undefined ? undefined : readXmlValue(fallback, name, undefined, place),
    description: element.text?.trim() || undefined,
  };
  return [
    { ...parameter, place, comments: [...(element.comments ?? []), ...(element.closingComments ?? [])] },
  ];
}
