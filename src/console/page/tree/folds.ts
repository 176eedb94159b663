import type { Cast } from "../../story/story.ts";

/** A node that is in sight. */
export interface Row {
  readonly id: number;
  readonly depth: number;
  /** Among its siblings that are in sight, from 1. */
  readonly position: number;
  readonly siblings: number;
  /** Undefined if it has no children to show. */
  readonly isOpen: boolean | undefined;
}

/** Which of a member's nodes are in sight: those that are not folded away, and that the search leaves. */
export class Folds {
  /** In the order of the outline. It is a new list whenever it changes. */
  rows: readonly Row[] = [];
  /** What the search finds; undefined without a search. */
  matches: ReadonlySet<number> | undefined;
  readonly #children: number[][];
  readonly #tops: readonly number[];
  readonly #usuallyClosed = new Set<number>();
  #closed = this.#usuallyClosed;
  #kept: ReadonlySet<number> | undefined;
  #rowOf = new Map<number, number>();

  /** It keeps the folds of an earlier tree of the same shape, as when a file is saved with one figure changed. */
  constructor(
    readonly cast: Pick<Cast, "nodes" | "roots">,
    earlier?: Folds,
  ) {
    this.#children = cast.nodes.map(() => []);
    cast.nodes.forEach(({ parent }, id) => this.#children[parent]?.push(id));
    this.#tops = [...new Set(cast.roots.map(({ node }) => node))];
    const isAlike =
      earlier?.cast.nodes.length === cast.nodes.length &&
      cast.nodes.every(({ parent }, id) => parent === earlier.cast.nodes[id]?.parent);
    if (isAlike) for (const id of earlier.#usuallyClosed) this.#usuallyClosed.add(id);
    this.#arrange();
  }

  get isAnyClosed(): boolean {
    return this.#closed.size > 0;
  }

  /** An index into `rows`; undefined if the node is out of sight. */
  rowOf(id: number | undefined): number | undefined {
    return id === undefined ? undefined : this.#rowOf.get(id);
  }

  /** The node, or else its nearest ancestor that is in sight. */
  standIn(id: number): number | undefined {
    return this.#lineOf(id).find((each) => this.#rowOf.has(each));
  }

  toggle(id: number): void {
    if (!this.#closed.delete(id)) this.#closed.add(id);
    this.#arrange();
  }

  openAll(): void {
    this.#closed.clear();
    this.#arrange();
  }

  /** The tops stay open, as a single row would say little. */
  closeAll(): void {
    this.cast.nodes.forEach(({ parent }, id) => {
      if (parent >= 0 && this.#children[id]?.length) this.#closed.add(id);
    });
    this.#arrange();
  }

  reveal(id: number): void {
    if (this.#rowOf.has(id)) return;
    for (const above of this.#lineOf(id).slice(1)) this.#closed.delete(above);
    this.#arrange();
  }

  /** Leaves the nodes that have every word, with their ancestors. The folds come back when the search ends. */
  search(query: string): void {
    const words = query.toLowerCase().split(/\s+/).filter(Boolean);
    const found = this.cast.nodes.flatMap(({ name, args }, id) => {
      const text = `${name} ${args}`.toLowerCase();
      return words.length > 0 && words.every((word) => text.includes(word)) ? [id] : [];
    });
    this.matches = words.length > 0 ? new Set(found) : undefined;
    this.#kept = this.matches && new Set(found.flatMap((id) => this.#lineOf(id)));
    this.#closed = this.matches ? new Set() : this.#usuallyClosed;
    this.#arrange();
  }

  /** From the node up to its top. */
  #lineOf(id: number): number[] {
    const line = [];
    for (let each = id; each >= 0; each = this.cast.nodes[each]?.parent ?? -1) line.push(each);
    return line;
  }

  #arrange(): void {
    const rows: Row[] = [];
    const kept = (ids: readonly number[] = []): number[] => ids.filter((id) => this.#kept?.has(id) ?? true);
    const add = (ids: readonly number[], depth: number): void =>
      ids.forEach((id, index) => {
        const children = kept(this.#children[id]);
        const isOpen = children.length > 0 ? !this.#closed.has(id) : undefined;
        rows.push({ id, depth, position: index + 1, siblings: ids.length, isOpen });
        if (isOpen) add(children, depth + 1);
      });
    add(kept(this.#tops), 0);
    this.rows = rows;
    this.#rowOf = new Map(rows.map(({ id }, index) => [id, index]));
  }
}
