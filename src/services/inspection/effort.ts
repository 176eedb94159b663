/** A tick's allowance of work, in units of about one cell looked at. It is counted, so it ends alike on every machine. */
export class Effort {
  #left = 0;

  constructor(readonly perTick: number) {}

  get exhausted(): boolean {
    return this.#left <= 0;
  }

  renew(): void {
    this.#left = this.perTick;
  }

  spend(units: number): void {
    this.#left -= units;
  }
}
