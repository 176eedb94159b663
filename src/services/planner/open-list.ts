import { Queue } from "./queue.ts";

const RING = 2 ** 15;
const BLOCK_BITS = 14;
const BLOCK_ENTRIES = 1 << BLOCK_BITS;
const NO_ENTRIES = new Int32Array(2);

/**
 * States by whole keys, least first. Nearly every key is a little above the last one taken, so those go into a
 * ring of buckets, one for each key, at a fixed cost. A heap takes the rest.
 */
export class OpenList {
  readonly heap = new Queue();
  /** For each key, modulo the ring: its latest entry, or 0. */
  readonly #heads = new Int32Array(RING);
  /** A bit for each bucket that has entries. */
  readonly #filled = new Int32Array(RING / 32);
  /** Two numbers to an entry: its state, and the next entry. */
  readonly #blocks: Int32Array[] = [new Int32Array(2 * BLOCK_ENTRIES)];
  #made = 1;
  #spare = 0;
  #inRing = 0;
  /** The ring holds the keys from this one up. */
  #base = 0;
  /** From `#base` to the least key in the ring. */
  #gap = 0;

  get size(): number {
    return this.#inRing + this.heap.size;
  }

  get leastKey(): number {
    return this.#ringLeads() ? this.#base + this.#gap : this.heap.leastKey;
  }

  get first(): number {
    if (!this.#ringLeads()) return this.heap.first;
    const entry = this.#heads[(this.#base + this.#gap) & (RING - 1)] ?? 0;
    return this.#blockOf(entry)[2 * (entry & (BLOCK_ENTRIES - 1))] ?? 0;
  }

  /** The caller has made sure of room in `heap`. */
  push(key: number, state: number): void {
    const gap = key - this.#base;
    if (gap < 0 || gap >= RING) {
      this.heap.push(key, state);
      return;
    }
    if (this.#inRing++ === 0 || gap < this.#gap) this.#gap = gap | 0;
    const entry = this.#spare || this.#newEntry();
    const block = this.#blockOf(entry);
    const at = 2 * (entry & (BLOCK_ENTRIES - 1));
    const bucket = key & (RING - 1);
    this.#spare = block[at + 1] ?? 0;
    block[at] = state;
    block[at + 1] = this.#heads[bucket] ?? 0;
    this.#heads[bucket] = entry;
    this.#filled[bucket >> 5] = (this.#filled[bucket >> 5] ?? 0) | (1 << (bucket & 31));
  }

  removeFirst(): void {
    if (!this.#ringLeads()) {
      if (this.#inRing === 0) this.#base = this.heap.leastKey;
      this.heap.removeFirst();
      return;
    }
    this.#base += this.#gap;
    const bucket = this.#base & (RING - 1);
    const entry = this.#heads[bucket] ?? 0;
    const block = this.#blockOf(entry);
    const link = 2 * (entry & (BLOCK_ENTRIES - 1)) + 1;
    const next = block[link] ?? 0;
    this.#heads[bucket] = next;
    block[link] = this.#spare;
    this.#spare = entry;
    this.#gap = 0;
    this.#inRing--;
    if (next !== 0) return;
    this.#filled[bucket >> 5] = (this.#filled[bucket >> 5] ?? 0) & ~(1 << (bucket & 31));
    if (this.#inRing > 0) this.#gap = (this.#nextFilled(bucket) - bucket) & (RING - 1);
  }

  /** Readies an empty list for keys that start again from 0. */
  rewound(): this {
    this.#base = 0;
    return this;
  }

  #ringLeads(): boolean {
    return this.#inRing > 0 && this.#base + this.#gap <= this.heap.leastKey;
  }

  #nextFilled(bucket: number): number {
    let word = bucket >> 5;
    let bits = (this.#filled[word] ?? 0) & (-1 << (bucket & 31));
    while (bits === 0) {
      word = (word + 1) & (RING / 32 - 1);
      bits = this.#filled[word] ?? 0;
    }
    return 32 * word + 31 - Math.clz32(bits & -bits);
  }

  #newEntry(): number {
    if (this.#made % BLOCK_ENTRIES === 0) this.#blocks.push(new Int32Array(2 * BLOCK_ENTRIES));
    return this.#made++;
  }

  #blockOf(entry: number): Int32Array {
    return this.#blocks[entry >> BLOCK_BITS] ?? NO_ENTRIES;
  }
}
