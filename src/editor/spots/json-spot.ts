import { findNodeAtLocation, getLocation, parseTree, type JSONPath, type Node } from "jsonc-parser";
import { ATTRIBUTES, isCallback } from "../../tree/model.ts";
import type { Owner, Slot, Spot } from "./spot.ts";

/** Help is given inside a string, where an editor asks for it once the opening quote is typed. */
export function jsonSpot(text: string, offset: number): Spot | undefined {
  const { path, previousNode: own, isAtPropertyKey } = getLocation(text, offset);
  const top = parseTree(text);
  if (!top || !own || text[own.offset] !== '"' || offset > own.offset + own.length) return undefined;
  const start = own.offset + 1;
  const end = start + (/^[^"\n]*/.exec(text.slice(start, own.offset + own.length))?.[0].length ?? 0);
  const slot = slotAt(top, path, isAtPropertyKey);
  return slot && { ...slot, start, end, bare: true };
}

function slotAt(top: Node, path: JSONPath, isKey: boolean): Slot | undefined {
  const [last = "", above] = [path.at(-1), path.at(-2)];
  if (above === "args") {
    const owner = ownerAt(top, path.slice(0, -2));
    if (!isKey) return { wants: "value", owner, port: last };
    const properties = findNodeAtLocation(top, path.slice(0, -1))?.children ?? [];
    const given = properties
      .map(({ children }) => String(children?.[0]?.value))
      .filter((name) => name !== last);
    return { wants: "port", owner, given };
  }
  if (isKey) return undefined;
  if (last === "$") return { wants: "key" };
  if (last === "path") return { wants: "file" };
  if (last === "type") return path.includes("parameters") ? undefined : { wants: "node" };
  return last === "call" || last === "ref"
    ? { wants: "name", kind: ownerAt(top, path.slice(0, -1)).kind }
    : undefined;
}

function ownerAt(top: Node, path: JSONPath): Owner {
  const read = (key: string): string => String(findNodeAtLocation(top, [...path, key])?.value ?? "");
  const attribute = ATTRIBUTES.find((name): boolean => name === path.at(-1));
  const type = attribute ? (isCallback(attribute) ? "action" : "condition") : read("type");
  if (type === "action" || type === "condition" || type === "")
    return { kind: type || "action", name: read("call") };
  return type === "branch" ? { kind: "subtree", name: read("ref") } : { kind: "control", name: type };
}
