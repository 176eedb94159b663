import type { Runner, Trial, TrialResult } from "./trial.ts";

/** Keeps the runner as busy as it can be, until all are done or the signal comes. */
export function runAll(
  runner: Runner,
  trials: Iterable<Trial>,
  signal: AbortSignal | undefined,
  onResult: (result: TrialResult, trial: Trial) => void,
): Promise<void> {
  const waiting = trials[Symbol.iterator]();
  let [underWay, isOver] = [0, false];
  return new Promise((resolve, reject): void => {
    const end = (thrown?: Error): void => {
      isOver = true;
      signal?.removeEventListener("abort", stop);
      if (thrown) reject(thrown);
      else resolve();
    };
    const stop = (): void => end();
    const fill = (): void => {
      while (!isOver && underWay < Math.max(runner.width, 1)) {
        const next = waiting.next();
        if (next.done) break;
        underWay += 1;
        runner
          .run(next.value)
          .then((result): void => take(result, next.value))
          .catch(end);
      }
      if (underWay === 0) end();
    };
    const take = (result: TrialResult, trial: Trial): void => {
      if (isOver) return;
      underWay -= 1;
      onResult(result, trial);
      fill();
    };
    signal?.addEventListener("abort", stop);
    if (signal?.aborted) end();
    else fill();
  });
}
