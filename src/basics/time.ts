export const TICKS_PER_SECOND = 20;
export const TICK_SECONDS = 1 / TICKS_PER_SECOND;

// Times are compared to the nearest millisecond, so that 0.1 + 0.2 seconds is neither more nor less than 0.3.
const HALF_MILLISECOND = 0.0005;

export function atLeast(elapsed: number, duration: number): boolean {
  return elapsed > duration - HALF_MILLISECOND;
}

export function longerThan(elapsed: number, duration: number): boolean {
  return elapsed > duration + HALF_MILLISECOND;
}

export function byTime(a: { time: number }, b: { time: number }): number {
  return a.time - b.time;
}
