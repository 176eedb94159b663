import { TICKS_PER_SECOND } from "../basics/time.ts";
import type { VehicleLink } from "../adapters/link.ts";
import { STALE_SECONDS } from "../vehicle/telemetry.ts";

/** A loop that is further behind than this skips ticks, rather than sending a burst of stale commands. */
const CATCH_UP_TICKS = 5;
/** More of a silence than this, in ticks, is skipped: any run has given the link up by then. */
const LONGEST_SILENCE = 300 * TICKS_PER_SECOND;

export const CLOCKS = ["wall", "vehicle"] as const;

/** Calls a function 20 times in each second of the wall's clock, or of the vehicle's. */
export class Metronome {
  /** While this holds, ticks come no oftener than by the wall, so a simulator that waits for them slows down too. */
  isHeldBack = (): boolean => false;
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
    private readonly follow?: Pick<VehicleLink, "clock" | "onClock" | "passInSilence">,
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
    const silence = this.#offset === undefined ? 0 : clock + this.#offset - this.#heard.time;
    this.#offset ??= this.#now - clock;
    if (silence > STALE_SECONDS) this.#liveThrough(clock + this.#offset);
    this.#heard = { time: clock + this.#offset, wall: this.#wall };
    if (!this.isHeldBack()) this.#immediate ??= setImmediate(() => this.#beat());
  }

  /** A fast vehicle has had more of a silence than the wall has, and its failsafes have acted on all of it. */
  #liveThrough(time: number): void {
    const end = Math.min(Math.floor(time * TICKS_PER_SECOND), this.#ticks + LONGEST_SILENCE);
    this.follow?.passInSilence((): void => {
      while (this.#ticks < end && !this.#stopped) this.tick(this.#ticks++ / TICKS_PER_SECOND);
    });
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
