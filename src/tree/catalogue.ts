import type { ControlDefinition, NodeDefinition } from "./definitions.ts";

/** The nodes that a tree may use. Nothing is registered globally. */
export class Catalogue {
  readonly #byName = new Map<string, NodeDefinition>();
  readonly #controlsByWord = new Map<string, ControlDefinition>();

  /** Of two definitions with one name, the later counts. */
  constructor(definitions: Iterable<NodeDefinition>) {
    for (const definition of definitions) this.#byName.set(definition.name, definition);
    const controls = this.definitions.filter((definition) => definition.kind === "control");
    for (const each of controls) this.#controlsByWord.set(each.name.toLowerCase(), each);
    // A keyword wins over a name: `parallel` is mistreevous's node, not the one that XML calls Parallel.
    for (const each of controls) if (each.keyword) this.#controlsByWord.set(each.keyword.toLowerCase(), each);
  }

  get definitions(): NodeDefinition[] {
    return [...this.#byName.values()];
  }

  with(definitions: Iterable<NodeDefinition>): Catalogue {
    return new Catalogue([...this.definitions, ...definitions]);
  }

  find(name: string): NodeDefinition | undefined {
    return this.#byName.get(name);
  }

  /** The control node that a word means in MDSL or JSON, where letter case does not matter. */
  findControl(word: string): ControlDefinition | undefined {
    return this.#controlsByWord.get(word.toLowerCase());
  }
}

export function keywordOf({ name, keyword }: NodeDefinition): string {
  return keyword ?? name.charAt(0).toLowerCase() + name.slice(1);
}
