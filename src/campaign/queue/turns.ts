/** Lets only so many tasks run at once, in the order in which they came. */
export class Turns {
  readonly #waiting: (() => void)[] = [];

  constructor(private free: number) {}

  /** Resolves with what gives the turn back. */
  async take(): Promise<() => void> {
    if (this.free > 0) this.free -= 1;
    else await new Promise<void>((resolve): void => void this.#waiting.push(resolve));
    return (): void => {
      const next = this.#waiting.shift();
      if (next) next();
      else this.free += 1;
    };
  }
}
