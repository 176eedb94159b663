import type { Findings } from "../../basics/diagnostics.ts";
import { didYouMean } from "../../basics/words.ts";
import { Blackboard } from "../blackboard.ts";
import { ValueError } from "../values.ts";
import type { Binding, KeyUse, LinkedNode, Program } from "./program.ts";
import type { Key } from "./scope.ts";
import { SUBTREE } from "./subtree.ts";

/** Each suggestion looks through every known name, so to make one for each unknown key would take quadratic time. */
const KEYS_WITH_SUGGESTIONS = 100;

/**
 * Works out, once, every argument that cannot change during a run, and so finds wrong types, units and ranges at
 * the desk. It runs after linking, because only then is it known which keys are never written.
 */
export function settle(program: Program, callerSetsKeys: boolean, findings: Findings): void {
  const known = new Blackboard(
    program.keys.map(({ initial, writers }) => (writers === 0 ? initial : undefined)),
  );
  const reported = new Set<Key>();
  let unknown = 0;
  for (const node of program.nodes) {
    for (const [name, port] of Object.entries(node.definition?.ports ?? {})) {
      if (!node.given.has(name) && port.default !== undefined) node.constants[name] = port.default;
    }
    // What a caller must set is said once; a slip is shown in each node where it stands.
    if (!callerSetsKeys) reported.clear();
    for (const binding of node.bindings) {
      for (const use of binding.uses.filter(isUnknown)) {
        if (!reported.has(use.key))
          reportUnknownKey(use, callerSetsKeys, unknown++ < KEYS_WITH_SUGGESTIONS, findings);
        reported.add(use.key);
      }
      settleBinding(node, binding, known, findings);
    }
    const isWellFormed =
      node.written.args.length === 0 ||
      node.given.size >= node.written.args.length ||
      node.children.length > 0;
    const problem =
      isWellFormed && node.definition?.validate?.(node.constants, node.given, node.children.length);
    if (problem) findings.error(node.written.place, problem);
  }
}

function settleBinding(node: LinkedNode, binding: Binding, known: Blackboard, findings: Findings): void {
  const { read, uses, port, target } = binding;
  const isCopy = node.definition === SUBTREE;
  const reads = uses.filter(({ use }): boolean => use !== "write");
  if (!read || reads.some(({ key }): boolean => known.get(key.slot) === undefined)) return;
  if (!isCopy && (reads.length < uses.length || port.type === "key")) {
    // An assignment must run each time, but a wrong unit in it can still be found now.
    if (port.type === "expression")
      attempt(binding, findings, (): unknown => read(scratchCopy(known, reads)));
    return;
  }
  attempt(binding, findings, (): void => {
    const value = read(known);
    Object.defineProperty(node.constants, binding.name, { value, enumerable: true, writable: true });
    binding.read = undefined;
    if (isCopy && target?.writers === 1) known.set(target.slot, port.store(value));
  });
}

function scratchCopy(known: Blackboard, reads: readonly KeyUse[]): Blackboard {
  const scratch = new Blackboard([]);
  for (const { key } of reads) scratch.set(key.slot, known.get(key.slot));
  return scratch;
}

function attempt({ argument, uses }: Binding, findings: Findings, evaluate: () => unknown): void {
  try {
    evaluate();
  } catch (thrown) {
    if (!(thrown instanceof ValueError)) throw thrown;
    const keys = uses
      .filter(({ use }): boolean => use === "read")
      .map(({ expression }): string => expression.text);
    const origin = keys.length === 0 ? "" : ` The value comes from ${[...new Set(keys)].join(", ")}.`;
    findings.error(argument.value.place, {
      code: thrown.code,
      message: thrown.message + origin,
      remedy: thrown.remedy,
    });
  }
}

function isUnknown({ key, use }: KeyUse): boolean {
  return use !== "write" && key.writers === 0 && key.initial === undefined && !key.external;
}

function reportUnknownKey(
  { key, expression, scope }: KeyUse,
  callerSetsKeys: boolean,
  suggests: boolean,
  findings: Findings,
): void {
  if (findings.isFull) return;
  const remedy = `${suggests ? didYouMean(key.name, scope.knownNames) : ""}Set it under the mission's parameters, or with --set ${key.name}=….`;
  if (callerSetsKeys) {
    const message = `Nothing in the tree sets ${key.name}, so its caller must.`;
    findings.warning(expression.place, { code: "unknown-parameter", message, remedy });
  } else {
    const message = `${expression.text} is not a parameter, and nothing sets it.`;
    findings.error(expression.place, { code: "unknown-parameter", message, remedy });
  }
}
