import { Pace } from "./pace.ts";

const now = (): number => performance.now() / 1000;

/** Steps a served vehicle by the real clock, at its pace. */
export class Ticker {
  readonly #pace: Pace;
  #timer: NodeJS.Timeout | undefined;
  #timerDueAt = Infinity;
  #isStopped = false;

  constructor(
    speed: number,
    private readonly step: () => void,
  ) {
    this.#pace = new Pace(speed, now());
    this.#schedule();
  }

  /** The peer that drives the vehicle has spoken. */
  hear(isSteering: boolean): void {
    this.#pace.hear(isSteering);
    this.#schedule();
  }

  stop(): void {
    this.#isStopped = true;
    clearTimeout(this.#timer);
  }

  #schedule(): void {
    const { dueAt } = this.#pace;
    if (this.#isStopped || dueAt >= this.#timerDueAt) return;
    clearTimeout(this.#timer);
    this.#timerDueAt = dueAt;
    this.#timer = setTimeout((): void => this.#catchUp(), Math.ceil(1000 * Math.max(0, dueAt - now())));
  }

  #catchUp(): void {
    const time = now();
    while (this.#pace.dueAt <= time) {
      this.#pace.step(time);
      this.step();
    }
    this.#timerDueAt = Infinity;
    this.#schedule();
  }
}
