type Numbers = Uint8Array | Uint16Array | Int32Array | Float32Array | Float64Array;

/** A copy with room for `length` numbers. */
export function grown<T extends Numbers>(array: T, length: number): T {
  const larger = new (array.constructor as new (length: number) => T)(length);
  larger.set(array);
  return larger;
}

/** Numbers the cells of a grid that are in use, from 0 up, so that the empty ones take no memory. */
export class CellTable {
  count = 0;
  /** Doubles, since a fine grid with a stray point can be over 2³² cells wide. */
  private places: Float64Array;
  /** Open addressing, at most half full. A slot holds a cell's number plus one. */
  private slots: Int32Array;

  constructor(room = 0) {
    const slots = 2 ** Math.ceil(Math.log2(Math.max(1024, 2 * room)));
    this.places = new Float64Array(slots);
    this.slots = new Int32Array(slots);
  }

  x(cell: number): number {
    return this.places[2 * cell] ?? NaN;
  }

  y(cell: number): number {
    return this.places[2 * cell + 1] ?? NaN;
  }

  /** The cell's number, or -1. */
  find(x: number, y: number): number {
    return (this.slots[this.slotOf(x, y)] ?? 0) - 1;
  }

  /** The cell's number, which is `count - 1` if it is new. */
  add(x: number, y: number): number {
    const known = this.find(x, y);
    if (known >= 0) return known;
    if (2 * this.count === this.slots.length) this.grow();
    this.places[2 * this.count] = x;
    this.places[2 * this.count + 1] = y;
    this.slots[this.slotOf(x, y)] = this.count + 1;
    return this.count++;
  }

  private slotOf(x: number, y: number): number {
    const { slots, places } = this;
    const mask = slots.length - 1;
    const mixed = Math.imul(Math.imul(x, 0x9e3779b1) + y, 0x85ebca6b);
    for (let slot = (mixed ^ (mixed >>> 15)) & mask; ; slot = (slot + 1) & mask) {
      const cell = (slots[slot] ?? 0) - 1;
      if (cell < 0 || (places[2 * cell] === x && places[2 * cell + 1] === y)) return slot;
    }
  }

  private grow(): void {
    this.places = grown(this.places, 2 * this.places.length);
    this.slots = new Int32Array(2 * this.slots.length);
    for (let cell = 0; cell < this.count; cell++) {
      this.slots[this.slotOf(this.x(cell), this.y(cell))] = cell + 1;
    }
  }
}
