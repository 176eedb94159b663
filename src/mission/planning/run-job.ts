import { setImmediate as nextTurn } from "node:timers/promises";
import type { PlanJob } from "../../services/planner/job.ts";
import type { Interruption, PlanProgress, PlanResult } from "../../services/planner/plan.ts";
import { WORK_PER_TICK } from "../../services/planner/planner.ts";

export interface Watch {
  /** Seconds, for building the map, the heuristic and the search together. */
  readonly timeLimit?: number | undefined;
  /** Aborting it ends the plan with the best path so far. */
  readonly signal?: AbortSignal | undefined;
  /** Called a few times a second. */
  readonly onProgress?: ((progress: PlanProgress) => void) | undefined;
}

/** How long the event loop may be kept waiting, in milliseconds. */
const TURN = 100;

/** Runs a job to its end, on the real clock. `stop` is asked between slices. */
export async function runJob(
  job: PlanJob,
  { timeLimit = Infinity, signal, onProgress }: Watch,
  stop?: (progress: PlanProgress) => Interruption | undefined,
): Promise<PlanResult> {
  const deadline = performance.now() + 1000 * timeLimit;
  for (let turnEnds = 0; ;) {
    if (performance.now() >= turnEnds) {
      onProgress?.(job.progress);
      await nextTurn();
      turnEnds = performance.now() + TURN;
    }
    if (signal?.aborted) return job.cancel();
    const result = job.advance(WORK_PER_TICK);
    if (result) return result;
    const reason = performance.now() >= deadline ? "time-limit" : stop?.(job.progress);
    if (reason) return job.cancel(reason);
  }
}
