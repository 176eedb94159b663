import { atLeast } from "../../basics/time.ts";
import type { Child } from "../definitions.ts";
import type { End } from "../results.ts";

/** Ticks a child until it ends. */
export function* finish(child: Child): Generator<undefined, End, undefined> {
  for (;;) {
    const status = child.tick();
    if (status !== "running") return status;
    yield;
  }
}

/** Lets a tick pass unless one already has since `since`, so that a loop can never hang a tick. */
export function* letTimePass(since: number, now: () => number): Generator<undefined, void, undefined> {
  if (now() === since) yield;
}

/** Waits, and never ends early. */
export function* sleep(seconds: number, now: () => number): Generator<undefined, void, undefined> {
  const start = now();
  while (!atLeast(now() - start, seconds)) yield;
}
