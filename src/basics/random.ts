import { SortieError } from "./diagnostics.ts";

/** Seeded random numbers (Chris Doty-Humphrey's SFC32 algorithm). */
export class Random {
  readonly #state = new Int32Array(4);

  /** Each `stream` of one seed is independent, so that drawing more from one never changes another. @internal */
  constructor(seed: number, stream: string) {
    let name = 0;
    for (const letter of stream) name = Math.imul(name, 31) + letter.charCodeAt(0);
    this.#state.set([seed, seed / 2 ** 32, name, 1]);
    for (let round = 0; round < 16; round++) this.#word();
  }

  /** From 0 up to, but not including, 1. */
  uniform(): number {
    return (this.#word() >>> 0) / 2 ** 32;
  }

  /** A whole number from `min` to `max`, both included. */
  integer(min: number, max: number): number {
    return min + Math.floor(this.uniform() * (max - min + 1));
  }

  /** Bell-shaped, with mean 0 and deviation 1: the sum of four bytes, so never beyond ±3.46. */
  normal(): number {
    const word = this.#word();
    const sum = (word & 255) + ((word >>> 8) & 255) + ((word >>> 16) & 255) + (word >>> 24);
    return (sum - 510) / 147.8;
  }

  #word(): number {
    const state = this.#state;
    const b = state[1] ?? 0;
    const c = state[2] ?? 0;
    const counter = state[3] ?? 0;
    const word = ((state[0] ?? 0) + b + counter) | 0;
    state[0] = b ^ (b >>> 9);
    state[1] = c + (c << 3);
    state[2] = ((c << 21) | (c >>> 11)) + word;
    state[3] = counter + 1;
    return word;
  }
}

export function checkSeed(seed: number): void {
  if (!Number.isSafeInteger(seed) || seed < 0) {
    throw new SortieError(
      "bad-option",
      "The seed must be a whole number, 0 or more.",
      "Give one such as --seed 7.",
    );
  }
}
