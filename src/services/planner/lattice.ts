/** Metres, and radians counter-clockwise from +x. Flat maps ignore `z`. */
export interface PlanPose {
  readonly x: number;
  readonly y: number;
  readonly z?: number | undefined;
  readonly yaw: number;
}

/** `yaw` is the way the body faces, whichever way it moves. */
export interface PathSample extends PlanPose {
  readonly z: number;
}

export type MotionType = "forward" | "backward" | "lateral" | "pointTurn";

/** One primitive, driven from one state. */
export interface Segment {
  readonly type: MotionType;
  /** Metres a second: negative backward, 0 in a point turn. */
  readonly speed: number;
  /** Both ends included. */
  readonly samples: readonly PathSample[];
  /** The state that it leaves, and the primitive's number. Both are -1 on a segment that is off the lattice. */
  readonly from: number;
  readonly primitive: number;
  /** It leads out of an obstacle, so it is not free of collisions. */
  readonly rescue?: boolean;
}

/** Why a pose cannot be an end of a path. */
export interface Refusal {
  readonly reason: "off-map" | "no-ground" | "not-traversable" | "collision" | "incline";
  /** Follows "The goal at (1, 2) ", with no full stop: "is off the map". */
  readonly why: string;
}

export interface Successors {
  readonly states: Int32Array;
  /** Whole numbers. */
  readonly costs: Float64Array;
  /** Below 65536. */
  readonly primitives: Int32Array;
  /** The units of work that the call took beyond `expansionWork`, for tables that it was the first to need. */
  extraWork?: number;
}

/** A consistent lower bound on the cost to one goal, worked out in slices and only as far as it is asked for. */
export interface Heuristic {
  /** Infinity if the goal is out of reach; NaN if `advance` must run first. Once given, a value never changes. */
  estimate(state: number): number;
  /** No estimate that is still NaN will be below this. 0 if left out. */
  readonly leastUnknown?: number;
  /** Does about `work` units, or fewer if the last estimate asked for is known by then. Returns how many. */
  advance(work: number): number;
}

/**
 * What a kind of map gives the search. A state is `node * headings + heading`.
 * A unit of work is about a tenth of a microsecond; settling one node of a heuristic is about 3.
 */
export interface Lattice {
  /** Every state is below this, which is at most 2^31. */
  readonly stateCount: number;
  readonly mostSuccessors: number;
  /** The units of work that one call of `successors` is counted as. */
  readonly expansionWork: number;
  /** Brings tables up to date before a slice of search. Returns the units used, which is 0 once it is ready. */
  prepare?(work: number, start?: PlanPose): number;
  locate(pose: PlanPose, end: "start" | "goal"): number | Refusal;
  /** A valid state near a goal that `locate` refused, if the settings allow one. */
  substitute(goal: PlanPose): number | undefined;
  poseOf(state: number): PathSample;
  /** Fills `into` in a fixed order, and returns how many there are. */
  successors(state: number, into: Successors): number;
  /** Must return at once: the work belongs in `advance`. */
  heuristic(goal: number): Heuristic;
  segment(from: number, primitive: number): Segment;
  /** On the map as it is now. Infinity if the motion is no longer possible. */
  edgeCost(from: number, primitive: number): number;
  /** Whether the body can pass through these poses, which are close together and need not be on the lattice. */
  admits?(poses: readonly PathSample[]): boolean;
  /** The way out for a robot that stands in an obstacle, or undefined if it is stuck. */
  escape(pose: PlanPose): Segment | undefined;
}
