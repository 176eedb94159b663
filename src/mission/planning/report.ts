import { isError, type Diagnostic } from "../../basics/diagnostics.ts";
import { round } from "../../basics/units.ts";
import { distance } from "../../basics/vectors.ts";
import type { MotionType, PathSample, Segment } from "../../services/planner/lattice.ts";
import type { Pass, PlanCode, PlanResult } from "../../services/planner/plan.ts";

export type Waypoint = [x: number, y: number, z: number, yaw: number];

/** What `sortie plan --json` prints. */
export interface PlanReport {
  found: boolean;
  cost: number | null;
  expansions: number;
  path: Waypoint[];
  /** Null if there is a path. REJECTED means a mistake in a file other than the map. */
  cause: { code: PlanCode | "REJECTED"; reason?: PlanResult["reason"]; message: string } | null;
  message: string;
  /** The cost is at most this many times the least possible. */
  epsilon: number | null;
  /** Why the search ended early, if it has a path all the same. */
  stopped?: PlanResult["reason"];
  /** Metres along the path. */
  length: number;
  /** Runs of one kind of motion. `from` and `to` are places in `path`. */
  stretches: { type: MotionType; from: number; to: number; length: number }[];
  passes: readonly Pass[];
  /** Where the path ends instead, if the goal itself is invalid. */
  substitute?: Waypoint;
  /** For a start inside an obstacle: the motion that leads out, or null if there is none. */
  escape?: { type: MotionType; path: Waypoint[] } | null;
  /** Of a replay: whether the result is the dump's. */
  identical?: boolean;
  /** Sentences: points that were skipped, a dump that could not be written. */
  notes: string[];
  diagnostics: Diagnostic[];
}

/** To a micrometre, which hides float noise. */
function waypointOf({ x, y, z, yaw }: PathSample): Waypoint {
  return [round(x, 6), round(y, 6), round(z, 6), round(yaw, 6)];
}

export function reportOf(result: PlanResult): PlanReport {
  const { found, code, reason, message, cost, epsilon, expansions, passes, substitute } = result;
  const stretches = stretchesOf(result.segments);
  return {
    found,
    cost,
    expansions,
    path: result.path.map(waypointOf),
    cause: found ? null : { code, reason, message },
    message,
    epsilon,
    ...(found && reason && { stopped: reason }),
    length: round(
      stretches.reduce((sum, { length }): number => sum + length, 0),
      3,
    ),
    stretches: stretches.map((stretch) => ({ ...stretch, length: round(stretch.length, 3) })),
    passes,
    ...(substitute && { substitute: waypointOf(substitute) }),
    notes: [],
    diagnostics: [],
  };
}

export function escapeOf(segment: Segment | undefined): PlanReport["escape"] {
  return segment ? { type: segment.type, path: segment.samples.map(waypointOf) } : null;
}

/** For files that could not be read, so that nothing was planned. */
export function rejection(code: "NO_MAP" | "REJECTED", diagnostics: Diagnostic[]): PlanReport {
  const message = diagnostics.find(isError)?.message ?? "";
  const nothing = { epsilon: null, length: 0, stretches: [], passes: [], notes: [] };
  return {
    found: false,
    cost: null,
    expansions: 0,
    path: [],
    cause: { code, message },
    message,
    ...nothing,
    diagnostics,
  };
}

function stretchesOf(segments: readonly Segment[]): PlanReport["stretches"] {
  const stretches: PlanReport["stretches"] = [];
  for (const { type, samples } of segments) {
    let last = stretches.at(-1);
    if (last?.type !== type)
      stretches.push((last = { type, from: last?.to ?? 0, to: last?.to ?? 0, length: 0 }));
    last.to += samples.length - 1;
    last.length += samples.reduce(
      (sum, sample, index): number => sum + distance(sample, samples[index - 1] ?? sample),
      0,
    );
  }
  return stretches;
}
