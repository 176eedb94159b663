import { TICKS_PER_SECOND } from "../basics/time.ts";
import type { VehicleLink } from "../adapters/link.ts";

/** A loop that is further behind than this skips ticks, rather than sending a burst of stale commands. */
const CATCH_UP_TICKS = 5;

export const CLOCKS = ["wall", "vehicle"] as const;

/** Calls a function 20 times in each second of the wall's clock, or of the vehicle's. */
export class Metronome {
  readonly #began = performance.now();
  #ticks = 0;
  /** The time on this metronome when the vehicle's clock was last heard, and the wall's then. */
  #heard = { time: 0, wall: 0 };
  #offset: number | undefined;
  #timer: NodeJS.Timeout | undefined;
  #immediate: NodeJS.Immediate | undefined;
  #stopped = false;

  constructor(
    private readonly tick: (time: number) => void,
    follow?: Pick<VehicleLink, "clock" | "onClock">,
  ) {
    if (follow) follow.onClock = (): void => this.#hear(follow.clock);
    this.#immediate = setImmediate(() => this.#beat());
  }

  stop(): void {
    this.#stopped = true;
    clearTimeout(this.#timer);
    clearImmediate(this.#immediate);
  }

  get #wall(): number {
    return (performance.now() - this.#began) / 1000;
  }

  /** While the vehicle is silent, time goes on at the wall's pace, so that a lost link is still noticed. */
  get #now(): number {
    return this.#heard.time + this.#wall - this.#heard.wall;
  }

  #hear(clock: number | undefined): void {
    if (clock === undefined || this.#stopped) return;
    this.#offset ??= this.#now - clock;
    this.#heard = { time: clock + this.#offset, wall: this.#wall };
    this.#immediate ??= setImmediate(() => this.#beat());
  }

  #beat(): void {
    clearTimeout(this.#timer);
    clearImmediate(this.#immediate);
    this.#immediate = undefined;
    const due = Math.floor(this.#now * TICKS_PER_SECOND);
    if (due - this.#ticks > CATCH_UP_TICKS) this.#ticks = due;
    while (this.#ticks <= due && !this.#stopped) this.tick(this.#ticks++ / TICKS_PER_SECOND);
    const wait = Math.min(this.#ticks / TICKS_PER_SECOND - this.#now, 1 / TICKS_PER_SECOND);
    if (!this.#stopped) this.#timer = setTimeout(() => this.#beat(), Math.ceil(1000 * wait));
  }
}
