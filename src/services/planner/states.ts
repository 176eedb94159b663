const PAGE_BITS = 8;
const PAGE_STATES = 1 << PAGE_BITS;
const BLOCK_BITS = 14;
const BLOCK_STATES = 1 << BLOCK_BITS;

/** A cost of 0 is "not reached", so costs are kept one too high. Each state has 16 bytes, seen both ways. */
interface Block {
  readonly costs: Float64Array;
  /** After the cost's two: the state before, then `primitive | mark << 16`. */
  readonly words: Int32Array;
}

function newBlock(): Block {
  const costs = new Float64Array(2 * BLOCK_STATES);
  return { costs, words: new Int32Array(costs.buffer) };
}

/** What the search knows of each state. Memory is taken a page of neighbours at a time, and never copied. */
export class States {
  /** How many states there is memory for. The first page stands for all that are untouched. */
  held = PAGE_STATES;
  readonly #pages: Int32Array;
  readonly #first = newBlock();
  readonly #blocks = [this.#first];

  constructor(count: number) {
    this.#pages = new Int32Array(Math.ceil(count / PAGE_STATES));
  }

  /** From the start. Infinity until the state is reached. */
  cost(state: number): number {
    const slot = this.#slot(state);
    const stored = this.#block(slot).costs[2 * (slot & (BLOCK_STATES - 1))] ?? 0;
    return stored === 0 ? Infinity : stored - 1;
  }

  /** Several costs, -1 for those not reached. With no branch on what is read, their waits for memory overlap. */
  readCosts(states: Int32Array, count: number, into: Float64Array): void {
    for (let index = 0; index < count; index++) {
      const slot = this.#slot(states[index] ?? 0);
      into[index] = (this.#block(slot).costs[2 * (slot & (BLOCK_STATES - 1))] ?? 0) - 1;
    }
  }

  parent(state: number): number {
    return this.#word(state, 2);
  }

  primitive(state: number): number {
    return this.#word(state, 3) & 0xffff;
  }

  /** The search's own note, below 65536. 0 at first. */
  mark(state: number): number {
    return this.#word(state, 3) >>> 16;
  }

  setMark(state: number, mark: number): void {
    const slot = this.#slot(state);
    const { words } = this.#block(slot);
    const at = 4 * (slot & (BLOCK_STATES - 1)) + 3;
    words[at] = ((words[at] ?? 0) & 0xffff) | (mark << 16);
  }

  /** Records a cheaper way to the state, and returns its mark, which stays. */
  reach(state: number, cost: number, parent: number, primitive: number): number {
    if (this.#pages[state >> PAGE_BITS] === 0) this.#addPage(state >> PAGE_BITS);
    const slot = this.#slot(state);
    const { costs, words } = this.#block(slot);
    const at = slot & (BLOCK_STATES - 1);
    const mark = (words[4 * at + 3] ?? 0) >>> 16;
    costs[2 * at] = cost + 1;
    words[4 * at + 2] = parent;
    words[4 * at + 3] = primitive | (mark << 16);
    return mark;
  }

  #addPage(page: number): void {
    if (this.held % BLOCK_STATES === 0) this.#blocks.push(newBlock());
    this.#pages[page] = this.held;
    this.held += PAGE_STATES;
  }

  #slot(state: number): number {
    return (this.#pages[state >> PAGE_BITS] ?? 0) | (state & (PAGE_STATES - 1));
  }

  #block(slot: number): Block {
    return this.#blocks[slot >> BLOCK_BITS] ?? this.#first;
  }

  #word(state: number, which: number): number {
    const slot = this.#slot(state);
    return this.#block(slot).words[4 * (slot & (BLOCK_STATES - 1)) + which] ?? 0;
  }
}
