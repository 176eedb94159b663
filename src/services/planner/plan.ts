import type { PathSample, PlanPose, Refusal, Segment } from "./lattice.ts";

export interface SearchSettings {
  readonly initialEpsilon: number;
  readonly epsilonSteps: number;
  readonly searchUntilFirstSolution: boolean;
  /** Bends the end of the path from the lattice to the goal as it was given. */
  readonly removeGoalOffset: boolean;
}

/** Settings given here override the planner's. */
export interface PlanRequest extends Partial<SearchSettings> {
  readonly start: PlanPose;
  readonly goal: PlanPose;
  /** Then the best path so far is the answer. */
  readonly maxExpansions?: number | undefined;
}

export type PlanCode =
  "FOUND_SOLUTION" | "NO_MAP" | "START_INVALID" | "GOAL_INVALID" | "NO_SOLUTION" | "INTERNAL_ERROR";

/** Why a search ended before its last pass did. */
export type Interruption = "expansion-limit" | "time-limit" | "memory-limit" | "cancelled";

export interface Pass {
  readonly epsilon: number;
  readonly cost: number;
  /** In this pass alone. */
  readonly expansions: number;
}

export interface PlanResult {
  readonly code: PlanCode;
  readonly found: boolean;
  /** With a path, present only if the search was cut short. */
  readonly reason?: Refusal["reason"] | "unreachable" | Interruption;
  readonly message: string;
  /** 1000 is one second at multiplier 1. Null without a path. */
  readonly cost: number | null;
  /** The cost is at most this many times the least possible. Null without a path. */
  readonly epsilon: number | null;
  readonly expansions: number;
  /** Those that finished. */
  readonly passes: readonly Pass[];
  /** Where the path ends instead, if the goal itself was invalid. */
  readonly substitute?: PathSample;
  readonly segments: readonly Segment[];
  /** Every sample in order, each joint once. Only the start, if that is the goal. */
  readonly path: readonly PathSample[];
}

export interface PlanProgress {
  readonly expansions: number;
  /** Of the pass under way. */
  readonly epsilon: number;
  readonly passes: readonly Pass[];
  /** Units of work so far. */
  readonly work: number;
}

export interface RunOptions {
  /** Seconds on `clock`, for the heuristic and the search together. */
  readonly timeLimit?: number | undefined;
  /** Seconds. A time limit needs it. */
  readonly clock?: (() => number) | undefined;
  /** Called between slices. Returning false cancels the plan. */
  readonly onProgress?: ((progress: PlanProgress) => unknown) | undefined;
}
