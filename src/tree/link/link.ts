import type { Findings } from "../../basics/diagnostics.ts";
import { offerNames, quote } from "../../basics/words.ts";
import { keywordOf } from "../catalogue.ts";
import type { Catalogue } from "../catalogue.ts";
import type { NodeDefinition } from "../definitions.ts";
import { isCallback } from "../model.ts";
import type { Call, Tree, TreeNode } from "../model.ts";
import { OPEN_PORT } from "../special-ports.ts";
import type { Value } from "../values.ts";
import { bind } from "./bind.ts";
import type { Library } from "./library.ts";
import { checkChildCount, lookUp } from "./look-up.ts";
import { matchArguments } from "./match.ts";
import { Measure } from "./measure.ts";
import type { LinkedNode, Program } from "./program.ts";
import { Scope } from "./scope.ts";
import type { Key } from "./scope.ts";
import { settle } from "./settle.ts";
import { callSubtree, startTree } from "./subtree.ts";
import type { SubtreeCall } from "./subtree.ts";

export interface LinkOptions {
  readonly catalogue: Catalogue;
  readonly parameters: ReadonlyMap<string, Value>;
  /** Subtrees to prepare for being started on their own. */
  readonly entries?: Iterable<string>;
  /** The tree is another program's, which may set keys before it starts. */
  readonly callerSetsKeys?: boolean;
}

/** Expands and checks a library's trees. The program must not run if `findings` has errors. */
export function link(library: Library, options: LinkOptions, findings: Findings): Program | undefined {
  return findings.attempt((): Program => new Linker(library, options, findings).link());
}

class Linker {
  readonly #nodes: LinkedNode[] = [];
  readonly #keys: Key[] = [];
  readonly #expanded = new Set<Tree>();
  readonly #measure: Measure;

  constructor(
    private readonly library: Library,
    private readonly options: LinkOptions,
    private readonly findings: Findings,
  ) {
    this.#measure = new Measure(library, findings);
  }

  link(): Program {
    const { library, options } = this;
    const scope = new Scope(this.#keys, options.parameters);
    const main = library.main && this.#linkTop(library.main, scope, true);
    const entries = new Map<string, LinkedNode>();
    for (const name of new Set(options.entries)) {
      const tree = library.subtrees.get(name);
      if (tree) entries.set(name, this.#linkTop(tree, scope.inner({ owner: this.#nodes.length }), true));
    }

    const unused: LinkedNode[] = [];
    for (const tree of library.subtrees.values()) this.#measure.measure(tree);
    // Callers first, so that a subtree is checked with the arguments that it is really given.
    for (const tree of [...this.#measure.sizes.keys()].reverse()) {
      if (this.#expanded.has(tree)) continue;
      const isOwn = tree.place.source === library.files[0]?.source;
      const declared = new Set(tree.parameters.map(({ name }): string => name));
      // Only a main tree tells which parameters a mission has; without one, any key may come from outside.
      const isExternal = (name: string): boolean =>
        declared.size === 0 || declared.has(name) || !main || !isOwn;
      unused.push(this.#linkTop(tree, scope.inner({ isExternal }), false));
    }
    const program = { main, entries, unused, nodes: this.#nodes, keys: this.#keys, scope };
    settle(program, options.callerSetsKeys ?? false, this.findings);
    return program;
  }

  #linkTop(tree: Tree, scope: Scope, runs: boolean): LinkedNode {
    this.#measure.admit(tree);
    const call = startTree(tree, scope, runs ? this.options.parameters : undefined, this.findings);
    const written = { ...tree.root, comments: tree.comments };
    const node = this.#add(written, tree.id ?? "root", call.definition, undefined);
    this.#linkAttributes(node, tree.root, scope);
    return this.#expand(node, tree, call);
  }

  #linkNode(written: TreeNode, scope: Scope, parent: LinkedNode): LinkedNode {
    if (written.kind === "branch") return this.#linkBranch(written, scope, parent);
    const node = this.#linkCall(written, written.kind, scope, parent);
    this.#linkAttributes(node, written, scope);
    if (node.definition) checkChildCount(written, node.name, node.definition, this.findings);
    for (const child of written.children) node.children.push(this.#linkNode(child, scope, node));
    node.lastId = this.#nodes.length - 1;
    return node;
  }

  #linkCall(call: Call, kind: NodeDefinition["kind"], scope: Scope, parent: LinkedNode): LinkedNode {
    const definition = lookUp(call, kind, this.options.catalogue, this.findings);
    const isKeyword = definition?.kind === "control" && !call.place.source.isXml;
    const node = this.#add(call, isKeyword ? keywordOf(definition) : call.name, definition, parent);
    const ports = definition?.ports ?? {};
    const open = !definition || definition.open === true;
    for (const [name, argument] of matchArguments(call, node.name, ports, open, this.findings)) {
      const port = (Object.hasOwn(ports, name) ? ports[name] : undefined) ?? OPEN_PORT;
      const binding = bind({ owner: node.name, name, port, argument }, scope, this.findings);
      node.given.add(name);
      if (binding) node.bindings.push(binding);
    }
    return node;
  }

  #linkAttributes(node: LinkedNode, written: TreeNode, scope: Scope): void {
    for (const call of written.attributes) {
      const kind = isCallback(call.attribute) ? "action" : "condition";
      node.attributes.push({
        attribute: call.attribute,
        then: call.then,
        node: this.#linkCall(call, kind, scope, node),
      });
    }
  }

  #linkBranch(written: TreeNode, scope: Scope, parent: LinkedNode): LinkedNode {
    const { subtrees } = this.library;
    const tree = subtrees.get(written.name);
    if (!tree && !this.findings.isFull) {
      const remedy = offerNames(written.name, subtrees.keys(), "subtrees");
      const message = `There is no subtree named ${quote(written.name)}.`;
      this.findings.error(written.place, { code: "unknown-subtree", message, remedy });
    }
    if (!tree || this.#measure.cyclicCalls.has(written))
      return this.#add(written, written.name, undefined, parent);
    const call = callSubtree(written, this.#nodes.length, tree, scope, this.findings);
    const node = this.#add(written, written.name, call.definition, parent);
    this.#linkAttributes(node, written, scope);
    for (const { attribute, place } of tree.root.attributes) {
      const message = `As in mistreevous, ${attribute} on a subtree's root has no effect when a branch calls it.`;
      this.findings.warning(place, {
        code: "ignored-attribute",
        message,
        remedy: "Move it to the root's child.",
      });
    }
    return this.#expand(node, tree, call);
  }

  #expand(node: LinkedNode, tree: Tree, call: SubtreeCall): LinkedNode {
    this.#expanded.add(tree);
    node.bindings.push(...call.bindings);
    checkChildCount(tree.root, "root", call.definition, this.findings);
    for (const child of tree.root.children) node.children.push(this.#linkNode(child, call.scope, node));
    node.lastId = this.#nodes.length - 1;
    return node;
  }

  #add(
    written: LinkedNode["written"],
    name: string,
    definition: NodeDefinition | undefined,
    parent: LinkedNode | undefined,
  ): LinkedNode {
    const id = this.#nodes.length;
    const empty = { bindings: [], given: new Set<string>(), constants: {}, attributes: [], children: [] };
    const node = { id, lastId: id, parent, name, written, definition, ...empty };
    this.#nodes.push(node);
    return node;
  }
}
