import type { Value } from "../values.ts";

/** One place on the blackboard. Several names, in several scopes, may lead to it. */
export interface Key {
  readonly name: string;
  readonly slot: number;
  /** Its value before the tree starts: a parameter of the mission. */
  readonly initial: Value | undefined;
  /** Whoever calls the tree is taken to have set it. */
  readonly external: boolean;
  /** The id of the subtree call in whose scope it lives; undefined for the main tree's. */
  readonly owner: number | undefined;
  /** How many arguments in the whole tree write it. */
  writers: number;
}

interface ScopeOptions {
  readonly caller?: Scope;
  /** The id of the node that makes this call. */
  readonly owner?: number;
  /** Keys that are not given belong to the caller, as with BehaviorTree.CPP's `_autoremap`. */
  readonly shared?: boolean;
  /** Tells the names that an unknown caller would set. */
  readonly isExternal?: (name: string) => boolean;
}

/** The names of one call of a tree. Each scope starts with its own copy of the mission's parameters. */
export class Scope {
  readonly #keys = new Map<string, Key>();

  constructor(
    private readonly allKeys: Key[],
    private readonly parameters: ReadonlyMap<string, Value>,
    private readonly options: ScopeOptions = {},
  ) {}

  /** The names in use here that hold something, to offer for a misspelt one. */
  get knownNames(): string[] {
    const written = [...this.#keys]
      .filter(([, key]): boolean => key.writers > 0)
      .map(([name]): string => name);
    return [...new Set([...this.parameters.keys(), ...written])];
  }

  inner(options: Omit<ScopeOptions, "caller">): Scope {
    return new Scope(this.allKeys, this.parameters, { ...options, caller: this });
  }

  find(name: string): Key | undefined {
    return this.#keys.get(name);
  }

  /** `@name` is the main tree's `name`. */
  resolve(name: string): Key {
    const { caller, shared } = this.options;
    if (name.startsWith("@")) return caller ? caller.resolve(name) : this.resolve(name.slice(1));
    const known = this.#keys.get(name);
    if (known) return known;
    return shared && caller && !name.startsWith("_")
      ? caller.resolve(name)
      : this.create(name, this.parameters.get(name));
  }

  create(name: string, initial?: Value): Key {
    const external = this.options.isExternal?.(name) ?? false;
    const key = { name, slot: this.allKeys.length, initial, external, owner: this.options.owner, writers: 0 };
    this.allKeys.push(key);
    this.alias(name, key);
    return key;
  }

  alias(name: string, key: Key): void {
    this.#keys.set(name, key);
  }
}
