import type { NodeContext } from "../definitions.ts";
import type { ArgumentValues, Binding, LinkedNode } from "../link/program.ts";
import type { Ending } from "../results.ts";
import { ValueError } from "../values.ts";
import type { TreeRun } from "./tree-run.ts";

/** Makes the function that gives a node's arguments. It throws ValueError if a key holds the wrong thing. */
export function argumentReader(node: LinkedNode, run: TreeRun): () => ArgumentValues {
  const changing = node.bindings.filter(({ read }): boolean => read !== undefined);
  if (changing.length === 0) return (): ArgumentValues => node.constants;
  return (): ArgumentValues => {
    const args: Record<string, unknown> = { ...node.constants };
    for (const { name, read } of changing) args[name] = read?.(run.board);
    const problem = node.definition?.validate?.(args, node.given, node.children.length);
    if (problem) throw new ValueError(problem.code, problem.message, problem.remedy);
    return args;
  };
}

export function nodeContext(node: LinkedNode, run: TreeRun, reread: () => ArgumentValues): NodeContext {
  const write = (name: PropertyKey, value: unknown): void => {
    const binding = node.bindings.find((each: Binding): boolean => each.name === name);
    if (binding?.target) {
      const { port, target } = binding;
      const stored = port.store(value);
      // A wrong value should fail the node that made it, not the one that reads it later.
      if (port.direction === "out") port.read(stored, `The output ${String(name)}`);
      run.board.set(target.slot, stored);
    } else if ((node.definition?.ports[String(name)]?.direction ?? "in") === "in" && !node.definition?.open) {
      throw new Error(`it has no output port named ${String(name)}.`);
    }
  };
  return { now: run.now, random: run.random, write, reread, ending: (): Ending | undefined => run.ending };
}
