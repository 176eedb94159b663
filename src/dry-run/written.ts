import { lineOf } from "../basics/source.ts";
import type { LinkedNode, Program } from "../tree/link/program.ts";
import { describeCall } from "../tree/runtime/describe.ts";

/** Sortie's own trees, such as the one that surfaces, number their nodes too, and are in no file of the user's. */
export function isWritten(node: LinkedNode, { nodes }: Program): boolean {
  return nodes[node.id] === node;
}

/** A node, as a report names it. */
export function whereIs(node: LinkedNode, program: Program): { node: string; file?: string; line?: number } {
  const { place } = node.written;
  return {
    node: describeCall(node),
    ...(isWritten(node, program) && { file: place.source.file, line: lineOf(place) }),
  };
}
