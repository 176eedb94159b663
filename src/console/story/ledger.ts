import type { Allowance } from "./allowance.ts";

/** A slot that changes again within this many seconds is restless, and may use only a share of the allowance. */
const RESTLESS_SECONDS = 2;
const RESTLESS_SHARE = 0.5;
/** A row's time and slot, in JSON. */
const ROW_BYTES = 13;

/**
 * Writes down the changes of many slots. When there are too many, each slot's latest value is written late, and
 * the restless slots wait first: so one that flickers does not hide the rest.
 */
export class Ledger<Value extends number | string | null> {
  isThinned = false;
  readonly #touched = new Set<number>();
  readonly #told: Value[] = [];
  readonly #toldAt: number[] = [];

  constructor(
    private readonly allowance: Allowance,
    private readonly blank: Value,
    private readonly read: (slot: number) => Value,
    private readonly write: (time: number, slot: number, value: Value) => void,
  ) {}

  /** Its value may have changed. */
  touch(slot: number): void {
    this.#touched.add(slot);
  }

  /** Call after each tick. After the last, nothing is held back. */
  settle(time: number, isLast = false): void {
    if (this.#touched.size === 0) return;
    const { allowance } = this;
    if (!isLast && !allowance.hasRoom(time)) {
      this.isThinned = true;
      return;
    }
    const takesAll = isLast || allowance.hasRoom(time, RESTLESS_SHARE);
    for (const slot of this.#touched) {
      if (!takesAll && time - (this.#toldAt[slot] ?? -Infinity) < RESTLESS_SECONDS) {
        this.isThinned = true;
        continue;
      }
      this.#touched.delete(slot);
      const value = this.read(slot);
      if (value === (this.#told[slot] ?? this.blank)) continue;
      this.#told[slot] = value;
      this.#toldAt[slot] = time;
      allowance.spend(ROW_BYTES);
      allowance.spendOn(value);
      this.write(time, slot, value);
    }
  }
}
