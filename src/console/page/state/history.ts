import type { Trace } from "../../story/story.ts";
import { indexAt } from "../search.ts";

/** Finds the last change to a key in columns of changes, however long they are and while they grow. */
export class History {
  readonly #keys: readonly number[];
  readonly #byKey: (number[] | undefined)[] = [];
  #seen = 0;

  constructor(keys: readonly number[]) {
    this.#keys = keys;
  }

  /** The index of the key's last change that is not after the change `upTo`; −1 if there is none. */
  last(key: number, upTo: number): number {
    for (; this.#seen < this.#keys.length; this.#seen++)
      (this.#byKey[this.#keys[this.#seen] ?? 0] ??= []).push(this.#seen);
    const own = this.#byKey[key];
    return own?.[indexAt(own, upTo)] ?? -1;
  }
}

const histories = new WeakMap<readonly number[], History>();

export function historyOf(keys: Trace["board"]["key"]): History {
  const history = histories.get(keys) ?? new History(keys);
  histories.set(keys, history);
  return history;
}
