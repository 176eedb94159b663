import type { Findings, Problem } from "../../basics/diagnostics.ts";
import type { Place } from "../../basics/source.ts";
import { Blackboard } from "../blackboard.ts";
import { foreach } from "../controls/foreach.ts";
import { sequence } from "../controls/sequence.ts";
import type { Binding, LinkedNode, Program } from "../link/program.ts";
import type { Key } from "../link/scope.ts";
import { SUBTREE } from "../link/subtree.ts";
import { ValueError } from "../values.ts";
import type { Value } from "../values.ts";
import { everyNode, isConcurrent, outermost } from "./relations.ts";

/** Nodes that unrolling may add to a program. A loop that would take more stays a loop. */
const SPARE_NODES = 50_000;

export type Report = (place: Place, problem: Problem) => void;

export interface Unrolled {
  /** For checking only: it cannot be run. */
  readonly top: LinkedNode;
  /** Reports an error, or a warning if a test in the loop may keep this item from the node. */
  readonly reportFor: (node: LinkedNode) => Report;
}

/**
 * Writes out each `foreach` over a known list as a sequence of its laps, so that arguments which follow from the item
 * are known too. Reports those that an item makes wrong.
 */
export function unroller(program: Program, findings: Findings): (top: LinkedNode) => Unrolled {
  let copier: Copier | undefined;
  const reportFor = (node: LinkedNode): Report => {
    return (place, problem): void =>
      findings[copier?.doubtful.has(node) ? "warning" : "error"](place, problem);
  };
  return (top): Unrolled => {
    if (!everyNode(top).some(({ definition }): boolean => definition === foreach)) return { top, reportFor };
    copier ??= new Copier(program, reportFor);
    return { top: copier.copy(top, undefined), reportFor };
  };
}

class Copier {
  readonly doubtful = new Set<LinkedNode>();
  readonly #known: Blackboard;
  #nextId = 0;
  #spareNodes = SPARE_NODES;
  /** Undefined outside a loop. */
  #lap: { tested: boolean } | undefined;

  constructor(
    { keys }: Program,
    private readonly reportFor: Unrolled["reportFor"],
  ) {
    this.#known = new Blackboard(keys.map(({ initial, writers }) => (writers === 0 ? initial : undefined)));
  }

  copy(node: LinkedNode, parent: LinkedNode | undefined): LinkedNode {
    const parts = { constants: { ...node.constants }, bindings: [], attributes: [], children: [] };
    const copy: { -readonly [Name in keyof LinkedNode]: LinkedNode[Name] } = {
      ...node,
      ...parts,
      id: this.#nextId++,
      parent,
    };
    for (const each of node.attributes) copy.attributes.push({ ...each, node: this.copy(each.node, copy) });
    if (this.#lap?.tested) this.doubtful.add(copy);
    for (const binding of node.bindings) copy.bindings.push(this.#settle(binding, copy));
    if (this.#lap && isTest(node)) this.#lap.tested = true;

    const items = this.#itemsOf(node, copy);
    if (items) {
      copy.definition = sequence;
      this.#copyLaps(node, items, copy);
    } else for (const child of node.children) copy.children.push(this.copy(child, copy));
    if (node.definition === SUBTREE)
      for (const { target } of node.bindings) if (target) this.#known.set(target.slot, undefined);
    copy.lastId = this.#nextId - 1;
    return copy;
  }

  #settle(binding: Binding, node: LinkedNode): Binding {
    const { name, read, uses, port, target, argument } = binding;
    const isCopy = node.definition === SUBTREE;
    const isKnown = uses.every(({ key, use }): boolean =>
      use === "write" ? isCopy : this.#known.get(key.slot) !== undefined,
    );
    if (read && (!this.#lap || !isKnown || port.type === "key")) return binding;
    try {
      if (read) Object.defineProperty(node.constants, name, { value: read(this.#known), enumerable: true });
    } catch (thrown) {
      if (!(thrown instanceof ValueError)) throw thrown;
      const { code, message, remedy } = thrown;
      this.reportFor(node)(argument.value.place, { code, message, remedy });
      return binding;
    }
    if (isCopy && target?.writers === 1) this.#known.set(target.slot, port.store(node.constants[name]));
    return { ...binding, read: undefined };
  }

  #itemsOf(loop: LinkedNode, { constants }: LinkedNode): readonly Value[] | undefined {
    const items = loop.definition === foreach ? (constants.items as Value[] | undefined) : undefined;
    const size = (items?.length ?? 0) * (loop.lastId - loop.id);
    if (size === 0 || size > this.#spareNodes) return undefined;
    this.#spareNodes -= size;
    return items;
  }

  #copyLaps(loop: LinkedNode, items: readonly Value[], into: LinkedNode): void {
    const [item, index] = ["item", "index"].map((port) => steadyKey(loop, port));
    const set = (key: Key | undefined, value: Value | undefined): void =>
      key && this.#known.set(key.slot, value);
    const outer = this.#lap;
    for (const [position, value] of items.entries()) {
      set(item, value);
      set(index, position);
      this.#lap = { tested: outer?.tested ?? false };
      for (const child of loop.children) into.children.push(this.copy(child, into));
    }
    set(item, undefined);
    set(index, undefined);
    this.#lap = outer;
  }
}

/** The key of one of a loop's outputs, if nothing else can write it during a lap. */
function steadyKey(loop: LinkedNode, port: string): Key | undefined {
  const key = loop.bindings.find(({ name }): boolean => name === port)?.target;
  if (!key || key.writers === 1) return key;
  const writes = (node: LinkedNode): boolean =>
    node !== loop &&
    node.bindings.some(({ uses }) => uses.some((each) => each.key === key && each.use === "write"));
  return outermost(loop, isConcurrent) || everyNode(loop).some(writes) ? undefined : key;
}

/** It can choose by the item. */
function isTest({ definition, bindings }: LinkedNode): boolean {
  const canChoose = definition?.kind !== "action" && definition !== SUBTREE && definition !== foreach;
  return canChoose && bindings.some(({ read }): boolean => read !== undefined);
}
