import type { Value } from "./values.ts";

/** The values of one run's keys, by the slot that linking gave each key. */
export class Blackboard {
  /** Of all keys together. */
  writes = 0;
  readonly #values: (Value | undefined)[];
  readonly #versions: number[];

  constructor(initial: readonly (Value | undefined)[]) {
    this.#values = [...initial];
    this.#versions = initial.map((value): number => (value === undefined ? 0 : 1));
  }

  get(slot: number): Value | undefined {
    return this.#values[slot];
  }

  /** Undefined unsets the key. */
  set(slot: number, value: Value | undefined): void {
    this.writes += 1;
    this.#values[slot] = value;
    this.#versions[slot] = this.version(slot) + 1;
  }

  /** Rises with every write, also of the same value. */
  version(slot: number): number {
    return this.#versions[slot] ?? 0;
  }
}
