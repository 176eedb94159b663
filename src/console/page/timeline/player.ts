import type { Stage } from "../stage.ts";

export const SPEEDS = [0.25, 1, 2, 5, 10, 30, 100, 1000];

/** Moves the stage's moment on with the wall clock. */
export class Player {
  speed = 10;
  readonly #stage: Stage;
  #frame: number | undefined;

  constructor(stage: Stage) {
    this.#stage = stage;
  }

  get isPlaying(): boolean {
    return this.#frame !== undefined;
  }

  toggle(): void {
    if (this.#frame !== undefined) {
      cancelAnimationFrame(this.#frame);
      this.#frame = undefined;
    } else if (!isFollowing(this.#stage)) {
      if (isAtEnd(this.#stage)) this.#stage.seek(0);
      this.#playFrom(performance.now());
    }
    this.#stage.announce("time");
  }

  changeSpeed(steps: number): void {
    this.speed = SPEEDS[SPEEDS.indexOf(this.speed) + steps] ?? this.speed;
    this.#stage.announce("time");
  }

  #playFrom(before: number): void {
    this.#frame = requestAnimationFrame((now) => {
      this.#stage.seek(this.#stage.time + (Math.max(0, now - before) / 1000) * this.speed);
      if (isAtEnd(this.#stage)) this.#frame = undefined;
      else this.#playFrom(now);
    });
  }
}

export function isAtEnd({ time, run }: Stage): boolean {
  return time >= (run?.seconds ?? 0);
}

export function isUnderWay({ story, run }: Stage): boolean {
  return story.kind === "live" && run?.ending === undefined;
}

/** A live run is followed for as long as the moment is left at its end. */
export function isFollowing(stage: Stage): boolean {
  return isUnderWay(stage) && isAtEnd(stage);
}
