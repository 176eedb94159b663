const FIRST_CAPACITY = 4096;
const COPIES_PER_UNIT = 8;

/** A four-way heap of whole numbers, least key first. An item may be in it more than once. */
export class Queue {
  size = 0;
  #keys: Float64Array = new Float64Array(FIRST_CAPACITY);
  #items: Int32Array = new Int32Array(FIRST_CAPACITY);
  #larger: { keys: Float64Array; items: Int32Array; copied: number } | undefined;

  get leastKey(): number {
    return this.size > 0 ? (this.#keys[0] ?? 0) : Infinity;
  }

  get first(): number {
    return this.#items[0] ?? 0;
  }

  hasRoom(more: number): boolean {
    return this.size + more + 2 <= this.#keys.length && this.#larger === undefined;
  }

  /** One slice of doubling the room. The queue must not change until `hasRoom`. Returns the work used. */
  grow(work: number): number {
    const capacity = this.#keys.length * 2;
    this.#larger ??= { keys: new Float64Array(capacity), items: new Int32Array(capacity), copied: 0 };
    const { keys, items, copied } = this.#larger;
    const end = Math.min(this.size, copied + Math.ceil(work) * COPIES_PER_UNIT);
    keys.set(this.#keys.subarray(copied, end), copied);
    items.set(this.#items.subarray(copied, end), copied);
    this.#larger.copied = end;
    if (end === this.size) [this.#keys, this.#items, this.#larger] = [keys, items, undefined];
    return 1 + Math.floor((end - copied) / COPIES_PER_UNIT);
  }

  /** The caller has made sure of room. */
  push(key: number, item: number): void {
    const keys = this.#keys;
    const items = this.#items;
    let at = this.size++;
    while (at > 0) {
      const parent = (at - 1) >> 2;
      const above = keys[parent] ?? 0;
      if (above <= key) break;
      keys[at] = above;
      items[at] = items[parent] ?? 0;
      at = parent;
    }
    keys[at] = key;
    items[at] = item;
  }

  removeFirst(): void {
    const keys = this.#keys;
    const items = this.#items;
    const size = --this.size;
    const key = keys[size] ?? 0;
    let at = 0;
    // With the slots past the end at Infinity, four children can always be compared, and without a branch.
    keys[size] = keys[size + 1] = keys[size + 2] = Infinity;
    for (let child = 1; child < size; child = 4 * at + 1) {
      const left = child + +((keys[child + 1] ?? 0) < (keys[child] ?? 0));
      const right = child + 2 + +((keys[child + 3] ?? 0) < (keys[child + 2] ?? 0));
      child = left + (right - left) * +((keys[right] ?? 0) < (keys[left] ?? 0));
      const least = keys[child] ?? 0;
      if (least >= key) break;
      keys[at] = least;
      items[at] = items[child] ?? 0;
      at = child;
    }
    keys[at] = key;
    items[at] = items[size] ?? 0;
  }
}
