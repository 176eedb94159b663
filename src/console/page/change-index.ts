import { indexAt } from "./search.ts";

/** Sorts a column of changes by the node or the key that each befell, however long it is and while it grows. */
class ChangeIndex {
  readonly #bySlot: (number[] | undefined)[] = [];
  #seen = 0;

  constructor(private readonly slots: readonly number[]) {}

  /** The indexes of a slot's changes. */
  of(slot: number): readonly number[] {
    for (; this.#seen < this.slots.length; this.#seen++)
      (this.#bySlot[this.slots[this.#seen] ?? 0] ??= []).push(this.#seen);
    return this.#bySlot[slot] ?? [];
  }

  /** The index of a slot's last change that is not after the change `upTo`; −1 if there is none. */
  last(slot: number, upTo: number): number {
    const own = this.of(slot);
    return own[indexAt(own, upTo)] ?? -1;
  }
}

const indexes = new WeakMap<readonly number[], ChangeIndex>();

/** Panels that read the same column share one. */
export function changeIndexOf(slots: readonly number[]): ChangeIndex {
  const index = indexes.get(slots) ?? new ChangeIndex(slots);
  indexes.set(slots, index);
  return index;
}
