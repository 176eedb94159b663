import { ReadError } from "../../basics/diagnostics.ts";
import type { Findings } from "../../basics/diagnostics.ts";
import { nestedTooDeep } from "../../basics/document.ts";
import type { Place } from "../../basics/source.ts";
import { count } from "../../basics/words.ts";
import { MAX_ARGUMENT_TEXT, MAX_TREE_DEPTH, MAX_TREE_NODES } from "../limits.ts";
import type { Call, Tree, TreeNode } from "../model.ts";
import type { Library } from "./library.ts";

interface Size {
  nodes: number;
  text: number;
  depth: number;
}

/** Finds cycles among subtrees, and refuses trees that would be too large, all without expanding any. */
export class Measure {
  /** The calls that close a cycle, which must not be expanded. */
  readonly cyclicCalls = new Set<TreeNode>();
  /** Every tree measured, each after those that it calls. */
  readonly sizes = new Map<Tree, Size>();
  readonly #calling: Tree[] = [];
  readonly #total = { nodes: 0, text: 0 };

  constructor(
    private readonly library: Library,
    private readonly findings: Findings,
  ) {}

  /** Adds a tree that is about to be expanded to the total. Throws ReadError past a limit. */
  admit(tree: Tree): void {
    const { nodes, text } = this.measure(tree);
    if ((this.#total.nodes += nodes) > MAX_TREE_NODES)
      throw tooLarge(tree.place, count(MAX_TREE_NODES, "node"));
    if ((this.#total.text += text) > MAX_ARGUMENT_TEXT) {
      throw tooLarge(tree.place, `${count(MAX_ARGUMENT_TEXT, "character")} of arguments`);
    }
  }

  measure(tree: Tree, depth = 0): Size {
    let size = this.sizes.get(tree);
    if (!size) {
      this.#calling.push(tree);
      size = this.#measureNode(tree.root, depth);
      size.text += tree.parameters.reduce(
        (sum, each): number => sum + 20 + (each.default?.text.length ?? 0),
        0,
      );
      this.#calling.pop();
      this.sizes.set(tree, size);
    }
    return size;
  }

  #measureNode(node: TreeNode, depth: number): Size {
    if (depth > MAX_TREE_DEPTH) throw nestedTooDeep(node.place, MAX_TREE_DEPTH);
    const size = { nodes: 1 + node.attributes.length, text: 0, depth: 0 };
    for (const call of [node, ...node.attributes]) size.text += textLength(call);
    const parts = node.children.map((child): Size => this.#measureNode(child, depth + 1));
    for (const part of parts) size.depth = Math.max(size.depth, part.depth + 1);

    const called = node.kind === "branch" ? this.library.subtrees.get(node.name) : undefined;
    if (called && this.#calling.includes(called)) this.#reportCycle(node, called);
    else if (called) {
      const subtree = this.measure(called, depth);
      parts.push({ ...subtree, nodes: subtree.nodes - 1 });
      size.depth = subtree.depth;
    }
    if (depth + size.depth > MAX_TREE_DEPTH) throw nestedTooDeep(node.place, MAX_TREE_DEPTH);
    for (const part of parts) {
      size.nodes += part.nodes;
      size.text += part.text;
    }
    return size;
  }

  #reportCycle(call: TreeNode, called: Tree): void {
    this.cyclicCalls.add(call);
    const cycle = [...this.#calling.slice(this.#calling.indexOf(called)), called].map(
      ({ id }): string => id ?? "root",
    );
    this.findings.error(call.place, {
      code: "subtree-cycle",
      message: `These subtrees call each other in a cycle: ${cycle.join(" → ")}.`,
      remedy: "Remove one of the calls; use repeat or retry for a loop.",
    });
  }
}

function textLength({ args }: Call): number {
  return args.reduce((sum, { value }): number => sum + value.text.length + 1, 0);
}

function tooLarge(place: Place, limit: string): ReadError {
  return new ReadError(place, {
    code: "size-limit",
    message: `With every call of a subtree expanded, this tree is over the limit of ${limit}.`,
    remedy: "Call subtrees fewer times; use repeat or foreach for what recurs.",
  });
}
