import type { Findings } from "../../basics/diagnostics.ts";
import type { KeyUse, LinkedNode } from "../link/program.ts";
import type { Key } from "../link/scope.ts";
import { SUBTREE } from "../link/subtree.ts";
import type { PathGraph } from "./graph.ts";
import { isConcurrent, outermost, Propagation } from "./propagate.ts";

/** Keys are followed a machine word at a time. */
const KEYS_PER_PASS = 32;

interface Use extends KeyUse {
  readonly node: LinkedNode;
}

/** Finds reads of a key that some path reaches before any write. An output counts as written once its node starts. */
export function findUnsetKeys(graph: PathGraph, callerSetsKeys: boolean, findings: Findings): void {
  const usesByKey = new Map<Key, Use[]>();
  for (const node of graph.nodes.keys()) {
    for (const use of usesOf(node)) {
      if (use.key.initial !== undefined || use.key.external || use.use === "peek") continue;
      if (!usesByKey.has(use.key)) usesByKey.set(use.key, []);
      usesByKey.get(use.key)?.push({ ...use, node });
    }
  }
  const suspects = [...usesByKey].filter(([key, uses]): boolean => {
    const writes = uses.filter(({ use }): boolean => use === "write").length;
    // One with no writer has been reported as unknown, and one written by another tree cannot be followed here.
    return writes > 0 && writes === key.writers && writes < uses.length && !isWrittenFirst(uses);
  });
  for (let first = 0; first < suspects.length; first += KEYS_PER_PASS) {
    follow(graph, suspects.slice(first, first + KEYS_PER_PASS), callerSetsKeys, findings);
  }
}

/** A node reads all its inputs before it writes an output. */
function usesOf({ bindings }: LinkedNode): KeyUse[] {
  const isOutput = (use: KeyUse, target: Key | undefined): boolean =>
    use.use === "write" && use.key === target;
  return [
    ...bindings.flatMap(({ uses, target }) => uses.filter((use): boolean => !isOutput(use, target))),
    ...bindings.flatMap(({ uses, target }) => uses.filter((use): boolean => isOutput(use, target))),
  ];
}

/** The usual case needs no search: a subtree's parameter, or a write that is a plain step of a sequence around all uses. */
function isWrittenFirst(uses: readonly Use[]): boolean {
  const [first] = uses;
  if (first?.use !== "write") return false;
  const { parent, definition, attributes } = first.node;
  const isStep = parent?.definition?.name === "Sequence" && attributes.length === 0;
  return definition === SUBTREE || (isStep && uses.every(({ node }): boolean => node.id <= parent.lastId));
}

function follow(
  graph: PathGraph,
  keys: readonly (readonly [Key, readonly Use[]])[],
  callerSetsKeys: boolean,
  findings: Findings,
): void {
  const written = new Map<LinkedNode, number>();
  for (const [bit, [, uses]] of keys.entries()) {
    for (const { node, use } of uses)
      if (use === "write") written.set(node, (written.get(node) ?? 0) | (1 << bit));
  }
  const unset = new Propagation(graph, ~0, {
    merge: (a, b): number => a | b,
    combine: (a, b): number => a & b,
    pass: ({ node, moment }, arrived): number =>
      moment === "start" ? arrived & ~(written.get(node) ?? 0) : arrived,
  });

  for (const [bit, [, uses]] of keys.entries()) {
    const isUnset = (bits = 0): boolean => (bits & (1 << bit)) !== 0;
    let writer: LinkedNode | undefined;
    for (const { node, use, expression } of uses) {
      if (use === "write") writer = node;
      if (use === "write" || writer === node || !isUnset(unset.atStartOf(node))) continue;
      const isCertain = !writer && !callerSetsKeys && !outermost(node, canComeBack);
      findings[isCertain ? "error" : "warning"](expression.place, {
        code: "unset-key",
        message: `${expression.text} is read before anything has set it, on this path: ${unset.pathTo(node, isUnset)}.`,
        remedy: `Set it first, as with action [${expression.text} := …], or give it a value under the mission's parameters.`,
      });
      break;
    }
  }
}

/** Under such a node, what stands later in the file can run earlier. */
function canComeBack(node: LinkedNode): boolean {
  return (
    isConcurrent(node) ||
    !["Sequence", "Fallback", "SubTree", "Timeout", "Inverter", "ForceSuccess"].includes(
      node.definition?.name ?? "",
    )
  );
}
