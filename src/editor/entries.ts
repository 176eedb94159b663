import { describeNode, type NodeEntry, type PortEntry } from "../mission/reference.ts";
import type { NodeDefinition } from "../tree/definitions.ts";
import type { Heading } from "./outline.ts";

export interface Port extends PortEntry {
  readonly choices?: readonly string[] | undefined;
}

/** A node of the reference, or a subtree in the same shape. */
export interface Entry extends Omit<NodeEntry, "kind" | "ports"> {
  readonly kind: NodeEntry["kind"] | "subtree";
  readonly ports: readonly Port[];
  /** The name of its definition. XML's `Parallel` is one node's name, and only stands in for another. */
  readonly tag: string;
}

export function entryOf(definition: NodeDefinition): Entry {
  const entry = describeNode(definition);
  const ports = entry.ports.map((port): Port => ({ ...port, choices: definition.ports[port.name]?.choices }));
  return { ...entry, ports, tag: definition.name };
}

export function subtreeEntry({ id = "", parameters, comments }: Heading): Entry {
  const ports = parameters.map(
    ({ name, direction, type = "any", default: fallback, description = "" }): Port => ({
      name,
      direction,
      type,
      required: direction !== "out" && fallback === undefined,
      default: fallback?.text,
      description,
    }),
  );
  const description = comments.map(({ text }): string => text.trim()).join("\n");
  return { name: id, xmlName: id, tag: id, kind: "subtree", description, needs: [], requires: [], ports };
}
