// The paths through nodes whose definitions do not draw their own.
import { taskOf } from "../definitions.ts";
import type { NodeDefinition } from "../definitions.ts";
import { afterWaiting, endsOf, inTurn } from "../flow.ts";
import type { Flow } from "../flow.ts";
import type { LinkedNode } from "../link/program.ts";

/** It is taken for a sequence, which gives no false alarm about what its children leave true. */
export function addUnknownControl(flow: Flow): void {
  const { self, children, perhaps } = flow;
  inTurn(flow, "success");
  for (const to of [...children.map(({ start }) => start), self.running, ...endsOf(self)])
    perhaps(self.start, to);
}

export function addLeaf(flow: Flow, node: LinkedNode): void {
  const { self, link, perhaps } = flow;
  const { definition } = node;
  const isLong = definition !== undefined && takesTime(definition);
  link(self.start, self.failure);
  if (!isLong || definition.instantIfDone) link(self.start, self.success);
  if (definition?.kind === "condition") return;
  if (definition && !isLong && !definition.declared) {
    // A plain function may hand back a generator.
    perhaps(self.start, self.running);
    return;
  }
  const waited = afterWaiting(flow, self.start);
  link(waited, self.failure);
  if (timingOf(node).waits !== Infinity) link(waited, self.success);
}

/** A plugin's `timing` that throws is reported on its own, and says nothing here. */
export function timingOf({
  definition,
  constants,
  given,
}: LinkedNode): ReturnType<NonNullable<NodeDefinition["timing"]>> {
  try {
    return definition?.timing?.(constants, given) ?? {};
  } catch {
    return {};
  }
}

const TAKES_TIME = new WeakMap<NodeDefinition, boolean>();

/** An action that drives something takes time; so does any whose body can wait. */
function takesTime(definition: NodeDefinition): boolean {
  if (definition.kind === "condition") return false;
  let known = TAKES_TIME.get(definition);
  if (known === undefined) {
    const { run } = definition as { run: unknown };
    const isGenerator = Object.prototype.toString.call(run) === "[object GeneratorFunction]";
    const canWait = taskOf(definition) !== undefined || (isGenerator && /\byield\b/.test(String(run)));
    TAKES_TIME.set(definition, (known = canWait || "drives" in definition));
  }
  return known;
}
