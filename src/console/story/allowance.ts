/** Of JSON, about, for all the members together in a run's first hour. It grows with the square root of the time. */
export const MAX_STORY_BYTES = 3_000_000;

const SHARES = {
  samples: 0.36,
  changes: 0.16,
  board: 0.1,
  machines: 0.03,
  remarks: 0.05,
  warnings: 0.05,
  errors: 0.03,
  plans: 0.07,
  costmaps: 0.15,
} as const;

export type Part = keyof typeof SHARES;

/** This much of an hour's bytes can be spent at once. */
const ADVANCE = 0.2;
const HOUR = 3600;

/** How much one list may hold by a given time. It never looks ahead, so nothing that was told is taken back. */
export class Allowance {
  #spent = 0;
  readonly #hourly: number;

  /** `portion` is the member's, from 0 to 1. `extra` bytes come on top. */
  constructor(
    part: Part,
    portion: number,
    private readonly extra = 0,
  ) {
    this.#hourly = MAX_STORY_BYTES * SHARES[part] * portion;
  }

  /** With a `share` under 1, the rest is kept for what matters more. */
  hasRoom(time: number, share = 1): boolean {
    const allowed = this.#hourly * (ADVANCE + (1 - ADVANCE) * Math.sqrt(Math.max(time, 0) / HOUR));
    return this.#spent < share * allowed + this.extra;
  }

  /** It may overdraw, and then has no room until time has made up for it. */
  spend(bytes: number): void {
    this.#spent += bytes;
  }

  spendOn(value: unknown): void {
    this.spend(Buffer.byteLength(JSON.stringify(value)) + 1);
  }
}
