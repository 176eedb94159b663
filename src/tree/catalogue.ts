import type { ControlDefinition, LeafDefinition, NodeDefinition } from "./definitions.ts";

/**
 * The nodes that a tree may use. Nothing is registered globally. Leaves and control nodes are named apart, so that
 * a user's action may be called Sleep or Repeat.
 */
export class Catalogue {
  readonly #leaves = new Map<string, LeafDefinition>();
  readonly #controls = new Map<string, ControlDefinition>();
  readonly #controlsByWord = new Map<string, ControlDefinition>();

  /** Of two definitions with one name, the later counts. */
  constructor(definitions: Iterable<NodeDefinition>) {
    for (const definition of definitions) {
      if (definition.kind === "control") this.#controls.set(definition.name, definition);
      else this.#leaves.set(definition.name, definition);
    }
    const controls = [...this.#controls.values()];
    for (const each of controls) this.#controlsByWord.set(each.name.toLowerCase(), each);
    // A keyword wins over a name: `parallel` is mistreevous's node, not the one that XML calls Parallel.
    for (const each of controls) if (each.keyword) this.#controlsByWord.set(each.keyword.toLowerCase(), each);
  }

  get definitions(): NodeDefinition[] {
    return [...this.#leaves.values(), ...this.#controls.values()];
  }

  with(definitions: Iterable<NodeDefinition>): Catalogue {
    return new Catalogue([...this.definitions, ...definitions]);
  }

  /** The definition of a node of the tree model; a branch has none. */
  find(name: string, kind: NodeDefinition["kind"] | "branch"): NodeDefinition | undefined {
    return kind === "branch" ? undefined : (kind === "control" ? this.#controls : this.#leaves).get(name);
  }

  /** The control node that a word means in MDSL or JSON, where letter case does not matter. */
  findByWord(word: string): ControlDefinition | undefined {
    return this.#controlsByWord.get(word.toLowerCase());
  }
}

export function keywordOf({ name, keyword }: NodeDefinition): string {
  return keyword ?? name.charAt(0).toLowerCase() + name.slice(1);
}
