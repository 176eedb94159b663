import { SortieError } from "../../basics/diagnostics.ts";
import { PlanJob } from "./job.ts";
import type { Lattice, PlanPose, Segment } from "./lattice.ts";
import type { PlanRequest, PlanResult, RunOptions, SearchSettings } from "./plan.ts";
import { DEFAULT_PLANNER_SETTINGS as DEFAULTS } from "./settings.ts";

/** The work for one tick: a few milliseconds. */
export const WORK_PER_TICK = 20_000;

/** Plans on one map, of any kind. */
export class Planner {
  readonly #settings: Partial<SearchSettings>;

  constructor(
    readonly lattice: Lattice | undefined,
    settings: Partial<SearchSettings> = {},
  ) {
    this.#settings = settings;
  }

  /** Does no work yet. Throws SortieError if an epsilon setting is out of range. */
  start(request: PlanRequest): PlanJob {
    const own = this.#settings;
    const settings = {
      initialEpsilon: request.initialEpsilon ?? own.initialEpsilon ?? DEFAULTS.initialEpsilon,
      epsilonSteps: request.epsilonSteps ?? own.epsilonSteps ?? DEFAULTS.epsilonSteps,
      searchUntilFirstSolution:
        request.searchUntilFirstSolution ?? own.searchUntilFirstSolution ?? DEFAULTS.searchUntilFirstSolution,
      removeGoalOffset: request.removeGoalOffset ?? own.removeGoalOffset ?? DEFAULTS.removeGoalOffset,
    };
    if (!(Number.isFinite(settings.initialEpsilon) && settings.initialEpsilon >= 1))
      throw new SortieError("bad-option", "initialEpsilon must be a finite number, 1 or more.");
    if (!(Number.isFinite(settings.epsilonSteps) && settings.epsilonSteps > 0))
      throw new SortieError("bad-option", "epsilonSteps must be a finite number above 0.");
    return new PlanJob(this.lattice, request, settings);
  }

  /** Runs a plan to its end. */
  plan(request: PlanRequest, { timeLimit, clock, onProgress }: RunOptions = {}): PlanResult {
    if (timeLimit !== undefined && clock === undefined)
      throw new SortieError("bad-option", "A time limit needs a clock.", "Pass clock, giving seconds.");
    const deadline = (clock?.() ?? 0) + (timeLimit ?? Infinity);
    const job = this.start(request);
    for (;;) {
      const result = job.advance(WORK_PER_TICK);
      if (result) return result;
      if (clock && clock() >= deadline) return job.cancel("time-limit");
      if (onProgress?.(job.progress) === false) return job.cancel();
    }
  }

  /** What these segments of a path cost on the map as it is now. Infinity if one can no longer be driven. */
  costOf(segments: readonly Segment[]): number {
    let cost = 0;
    for (const { from, primitive, rescue } of segments)
      if (from >= 0 && !rescue) cost += this.lattice?.edgeCost(from, primitive) ?? Infinity;
    return cost;
  }

  /** One motion that takes a robot out of an obstacle, or undefined if it is stuck. */
  escape(pose: PlanPose): Segment | undefined {
    return this.lattice?.escape(pose);
  }
}
