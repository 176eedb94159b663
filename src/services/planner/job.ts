import { messageOf } from "../../basics/words.ts";
import type { Lattice, PathSample, PlanPose, Refusal } from "./lattice.ts";
import { samplesOf, withoutGoalOffset } from "./path.ts";
import type {
  Interruption,
  PlanCode,
  PlanProgress,
  PlanRequest,
  PlanResult,
  SearchSettings,
} from "./plan.ts";
import { Search } from "./search.ts";

const STOPPED: Record<Interruption, string> = {
  "expansion-limit": "reached its expansion limit",
  "time-limit": "ran out of time",
  "memory-limit": "reached its memory limit",
  cancelled: "was cancelled",
};

/** One plan in the making. */
export class PlanJob {
  readonly request: PlanRequest;
  readonly #lattice: Lattice | undefined;
  readonly #settings: SearchSettings;
  #search: Search | undefined;
  #substitute: PathSample | undefined;
  #result: PlanResult | undefined;
  #work = 0;

  /** @internal */
  constructor(lattice: Lattice | undefined, request: PlanRequest, settings: SearchSettings) {
    this.request = request;
    this.#lattice = lattice;
    this.#settings = settings;
  }

  get result(): PlanResult | undefined {
    return this.#result;
  }

  get progress(): PlanProgress {
    const { expansions = 0, epsilon = this.#settings.initialEpsilon, passes = [] } = this.#search ?? {};
    return { expansions, epsilon, passes: [...passes], work: this.#work };
  }

  /** Does about `work` units of work. Returns the result once there is one. */
  advance(work: number): PlanResult | undefined {
    try {
      this.#result ??= this.#slice(work);
    } catch (thrown) {
      this.#result = this.#failure("INTERNAL_ERROR", `The planner failed: ${messageOf(thrown)}.`);
    }
    return this.#result;
  }

  /** Ends the job with the best path so far, if a pass has finished. */
  cancel(reason: Interruption = "cancelled"): PlanResult {
    return (this.#result ??= this.#conclude(reason));
  }

  #slice(work: number): PlanResult | undefined {
    const lattice = this.#lattice;
    if (lattice === undefined) return this.#failure("NO_MAP", "There is no map to plan on.");
    const preparing = lattice.prepare?.(work, this.request.start) ?? 0;
    this.#work += preparing;
    if (preparing >= work) return undefined;
    const search = this.#search ?? this.#begin(lattice);
    if (!(search instanceof Search)) return search;
    this.#search = search;
    this.#work += search.advance(work - preparing);
    if (search.end === "unreachable")
      return this.#failure("NO_SOLUTION", "No path leads from the start to the goal.", search.end);
    return search.end && this.#conclude(search.end === "finished" ? undefined : search.end);
  }

  #begin(lattice: Lattice): Search | PlanResult {
    const { request } = this;
    const start = locate(lattice, request.start, "start");
    if (typeof start !== "number")
      return this.#failure("START_INVALID", describe("start", request.start, start), start.reason);
    let goal = locate(lattice, request.goal, "goal");
    if (typeof goal !== "number") {
      const other = goal.reason === "off-map" ? undefined : lattice.substitute(request.goal);
      if (other === undefined)
        return this.#failure("GOAL_INVALID", describe("goal", request.goal, goal), goal.reason);
      this.#substitute = lattice.poseOf(other);
      goal = other;
    }
    return new Search(lattice, start, goal, this.#settings, request.maxExpansions ?? Infinity);
  }

  #conclude(reason: Interruption | undefined): PlanResult {
    const search = this.#search;
    const pass = search?.passes.at(-1);
    const stopped = `The search ${STOPPED[reason ?? "cancelled"]}`;
    if (search === undefined || pass === undefined)
      return this.#failure("NO_SOLUTION", `${stopped} before it found a path.`, reason);
    const { lattice, steps, goal, expansions, passes } = search;
    const substitute = this.#substitute;
    const end = lattice.poseOf(goal);
    const straight = steps.map(({ from, primitive }) => lattice.segment(from, primitive));
    const bends = this.#settings.removeGoalOffset && !substitute;
    const bent = bends ? withoutGoalOffset(straight, end, this.request.goal) : straight;
    const collides = bent.some(
      (segment, index) => segment !== straight[index] && lattice.admits?.(segment.samples) === false,
    );
    const segments = collides ? straight : bent;
    const message = [
      substitute ? `Found a path to ${place(substitute)}, as the goal itself is invalid.` : "Found a path.",
      ...(collides ? [`It ends at ${place(end)}, as the robot would not fit on a bend to the goal.`] : []),
      ...(reason ? [`${stopped}, so there may be a cheaper one.`] : []),
    ].join(" ");
    return {
      code: "FOUND_SOLUTION",
      found: true,
      ...(reason && { reason }),
      message,
      cost: pass.cost,
      epsilon: pass.epsilon,
      expansions,
      passes,
      ...(substitute && { substitute }),
      segments,
      path: segments.length > 0 ? samplesOf(segments) : [end],
    };
  }

  #failure(code: PlanCode, message: string, reason?: PlanResult["reason"]): PlanResult {
    const { expansions, passes } = this.progress;
    const nothing = { cost: null, epsilon: null, segments: [], path: [] };
    return { code, found: false, ...(reason && { reason }), message, expansions, passes, ...nothing };
  }
}

function locate(lattice: Lattice, pose: PlanPose, end: "start" | "goal"): number | Refusal {
  if ([pose.x, pose.y, pose.z ?? 0, pose.yaw].every(Number.isFinite)) return lattice.locate(pose, end);
  return { reason: "off-map", why: "has a coordinate or a heading that is not a finite number" };
}

function describe(end: string, pose: PlanPose, { why }: Refusal): string {
  return `The ${end} at ${place(pose)} ${why}.`;
}

function place({ x, y, z }: PlanPose): string {
  return `(${(z ? [x, y, z] : [x, y]).map((value) => Number(value.toFixed(3))).join(", ")})`;
}
