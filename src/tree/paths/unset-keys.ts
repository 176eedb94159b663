import type { Findings } from "../../basics/diagnostics.ts";
import type { Binding, KeyUse, LinkedNode } from "../link/program.ts";
import type { Key } from "../link/scope.ts";
import { PathGraph } from "./graph.ts";
import type { Moment } from "./graph.ts";
import { Propagation } from "./propagate.ts";
import { interleaves, outermost } from "./relations.ts";

/** Each key is a bit of one number at every point, so this bounds the memory. */
const KEYS_PER_PASS = 4096;

interface Use extends Pick<KeyUse, "key" | "expression"> {
  /** A node that watches a key goes on only if the key is set. */
  readonly use: KeyUse["use"] | "unset" | "watch";
  readonly node: LinkedNode;
  readonly binding: Binding;
}

type Suspect = readonly [Key, readonly Use[]];

interface Circumstances {
  /** No other tree runs before this one. */
  readonly isMain: boolean;
  readonly callerSetsKeys: boolean;
}

/** Finds reads of a key that some path reaches before any write. An output counts as written once its node starts. */
export function findUnsetKeys(
  graph: PathGraph,
  { isMain, callerSetsKeys }: Circumstances,
  findings: Findings,
): void {
  const usesByKey = new Map<Key, Use[]>();
  for (const node of graph.nodes.keys())
    for (const use of usesOf(node)) if (!usesByKey.get(use.key)?.push(use)) usesByKey.set(use.key, [use]);

  const suspects = [...usesByKey].filter(([key, uses]): boolean => {
    const count = (wanted: Use["use"]): number => uses.filter(({ use }): boolean => use === wanted).length;
    // One with no writer has been reported as unknown, and what an earlier tree wrote cannot be followed here.
    const canBeFollowed = key.writers > 0 && (isMain || count("write") + count("unset") === key.writers);
    return canBeFollowed && count("read") > 0 && (!isSetAtStart(key) || count("unset") > 0);
  });
  if (suspects.length === 0) return;
  const ordered = new PathGraph(graph.top, true);
  for (let first = 0; first < suspects.length; first += KEYS_PER_PASS)
    report(ordered, suspects.slice(first, first + KEYS_PER_PASS), callerSetsKeys, findings);
}

function isSetAtStart({ initial, external }: Key): boolean {
  return initial !== undefined || external;
}

/** A node reads all its inputs before it writes an output. */
function usesOf(node: LinkedNode): Use[] {
  const uses = node.bindings.flatMap((binding) =>
    binding.uses.map(({ key, use, expression }): Use => {
      const withHandle = use === "write" ? "unset" : binding.port.direction === "in" ? "watch" : use;
      return { key, expression, node, binding, use: binding.port.type === "key" ? withHandle : use };
    }),
  );
  const isOutput = ({ use, key, binding }: Use): number => Number(use === "write" && key === binding.target);
  return uses.sort((a, b): number => isOutput(a) - isOutput(b));
}

function report(
  graph: PathGraph,
  keys: readonly Suspect[],
  callerSetsKeys: boolean,
  findings: Findings,
): void {
  const surelySet = follow(graph, keys, "surely");
  let followed: Propagation<bigint> | undefined;
  const maybeSetAt = (node: LinkedNode): bigint | undefined =>
    (followed ??= follow(graph, keys, "maybe")).atStartOf(node);
  for (const [index, [, uses]] of keys.entries()) {
    const bit = 1n << BigInt(index);
    const lacks = (set: bigint | undefined): boolean => set !== undefined && (set & bit) === 0n;
    const watchers = new Set(uses.filter(({ use }): boolean => use === "watch").map(({ node }) => node));
    let writer: LinkedNode | undefined;
    const early = uses.find(({ node, use }): boolean => {
      if (use === "write") writer = node;
      if (use !== "read" || writer === node || !lacks(surelySet.atStartOf(node))) return false;
      // Another program's leaf may well do without an input, as Nav2's do on their first round.
      if (node.definition?.declared && !lacks(maybeSetAt(node))) return false;
      return outermost(node, (each): boolean => watchers.has(each)) === undefined;
    });
    if (!early) continue;
    const { node, expression } = early;
    const isCertain = !callerSetsKeys && lacks(maybeSetAt(node)) && !mayBeSpared(early, uses);
    findings[isCertain ? "error" : "warning"](expression.place, {
      code: "unset-key",
      message: `${expression.text} is read before anything has set it, on this path: ${surelySet.pathTo(node, lacks)}.`,
      remedy: `Set it first, as with action [${expression.text} := …], or give it a value under the mission's parameters.`,
    });
  }
}

/** The read is in a part of an expression that need not be worked out, or a write can come first out of turn. */
function mayBeSpared({ node, binding, expression }: Use, uses: readonly Use[]): boolean {
  const { text } = binding.argument.value;
  if (/&&|\|\||\?/.test(text.slice(0, text.indexOf(expression.text)))) return true;
  const isOutOfTurn = ({ use, node: writer }: Use): boolean =>
    use === "write" && writer !== node && (outermost(writer, interleaves)?.id ?? Infinity) <= latest;
  const latest = outermost(node, (each): boolean => each.definition?.loops === true)?.lastId ?? node.lastId;
  return uses.some(isOutOfTurn);
}

/** Which keys are set at each point: on every path to it, or on some. */
function follow(graph: PathGraph, keys: readonly Suspect[], how: "surely" | "maybe"): Propagation<bigint> {
  const effects = new Map<LinkedNode, Record<Use["use"], bigint>>();
  let initial = 0n;
  for (const [index, [key, uses]] of keys.entries()) {
    const bit = 1n << BigInt(index);
    if (isSetAtStart(key)) initial |= bit;
    for (const { node, use } of uses) {
      const effect = effects.get(node) ?? { read: 0n, peek: 0n, write: 0n, unset: 0n, watch: 0n };
      effects.set(node, effect);
      // `$n += 1` cannot be what first sets $n.
      if (use !== "write" || how === "surely" || (effect.read & bit) === 0n) effect[use] |= bit;
    }
  }
  const pass = ({ node, moment }: Moment, set: bigint): bigint => {
    const effect = effects.get(node);
    if (effect && moment === "start") return (set | effect.write) & ~effect.unset;
    return effect && moment === "success" && node.children.length === 0 ? set | effect.watch : set;
  };
  return new Propagation(graph, initial, {
    merge: (a, b): bigint => (a === b ? a : how === "surely" ? a & b : a | b),
    combine: (a, b): bigint => (a === b ? a : a | b),
    pass,
  });
}
