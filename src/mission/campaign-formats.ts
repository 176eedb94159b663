// These types are part of the source of schemas/mission.schema.json.
import type { Angle, Duration, Fraction, Length, Speed } from "../basics/units.ts";
import type { FaultKind } from "../vehicle/faults/index.ts";
import type { FailsafeName } from "../vehicle/limits.ts";

/** What `dry-run --runs` draws for each run. */
export interface CampaignFile {
  /**
   * For each kind of fault, the share of runs that get one; a kind that is not named keeps its usual share. Or a list
   * of the only kinds to draw.
   */
  faults?: FaultKind[] | { [Kind in FaultKind]?: Fraction };
  /**
   * The most faults in one run; 3 if it is left out.
   * @asType integer
   * @minimum 0
   * @maximum 5
   */
  maxFaults?: number;
  vary?: Ranges;
}

/** Values that every seed but 1 draws, each from [least, most]. Only the simulator knows what was drawn. */
export interface Ranges {
  /** The speed of a current that is added to the world's, in any direction. */
  current?: [CurrentSpeed, CurrentSpeed];
  /** The speed of a wind that is added to the world's, in any direction. */
  wind?: [WindSpeed, WindSpeed];
  /** In place of the world's wind.gusts. */
  gusts?: [CurrentSpeed, CurrentSpeed];
  /** In place of the world's. */
  seafloorDepth?: [Distance, Distance];
  /** The share of its capacity that the battery still holds. */
  batteryHealth?: [Health, Health];
  /** The charge at the start. */
  batteryCharge?: [Health, Health];
  /** As a share of the vehicle's own. */
  hotelLoad?: [Ratio, Ratio];
  /** Of an underwater vehicle, as a share of its own. It displaces the same water, so its buoyancy changes. */
  mass?: [Ratio, Ratio];
  /** Of an underwater vehicle, as a share of its own. */
  drag?: [Ratio, Ratio];
}

/**
 * @minimum 0
 * @maximum 20
 */
type CurrentSpeed = Speed;

/**
 * @minimum 0
 * @maximum 50
 */
type WindSpeed = Speed;

/** @exclusiveMinimum 0 */
type Distance = Length;

/** @exclusiveMinimum 0 */
type Health = Fraction;

/**
 * @quantity fraction
 * @minimum 0.1
 * @maximum 5
 */
type Ratio = number;

export interface Bound<Value> {
  min?: Value;
  max?: Value;
}

export interface SpreadBound<Value> extends Bound<Value> {
  /** The figure of the spread that is bounded. Without it, every run is. */
  of?: "p5" | "median" | "p95";
}

/** What the summary of a campaign must show. In a fleet, each holds for every member that has the figure. */
export interface CampaignBounds {
  /** The share of the runs that end so. */
  outcomes?: { [Outcome in Scenario["outcome"]]?: Bound<Fraction> };
  /** The share of the runs that get this verdict. */
  verdicts?: {
    [Verdict in "asExpected" | "saved" | "failedSafely" | "unavoidable"]?: Bound<Fraction>;
  };
  time?: SpreadBound<Duration>;
  energyWh?: SpreadBound<number>;
  /** The value that came closest to each limit; for the fence, the distance to its nearest edge. */
  margins?: {
    maxDepth?: SpreadBound<Length>;
    minAltitude?: SpreadBound<Length>;
    maxAltitude?: SpreadBound<Length>;
    maxPitch?: SpreadBound<Angle>;
    maxRoll?: SpreadBound<Angle>;
    fence?: SpreadBound<Length>;
    maxDiveTime?: SpreadBound<Duration>;
    maxDuration?: SpreadBound<Duration>;
    batteryReserve?: SpreadBound<Fraction>;
  };
  /** The share of the trees' nodes that some run starts. */
  coverage?: Bound<Fraction>;
  /** Those that some run must trip. */
  failsafes?: FailsafeName[];
}

/** One run, and how it must end. */
export interface Scenario {
  /** As --fault takes them. */
  faults?: string[];
  /**
   * 1 if it is left out.
   * @asType integer
   * @minimum 0
   * @maximum 9007199254740991
   */
  seed?: number;
  /** Give success, failure, aborted or timeout. */
  outcome: "success" | "failure" | "aborted" | "timeout";
  /** The code of the cause, such as leak or no-progress. */
  cause?: string;
  /** All that the run must have; none if it is left out. */
  violations?: ViolationCode[];
  /** Those that must trip. Others may. */
  failsafes?: FailsafeName[];
}

export type ViolationCode =
  | "max-depth"
  | "min-altitude"
  | "max-altitude"
  | "max-pitch"
  | "max-roll"
  | "fence"
  | "max-dive-time"
  | "battery-reserve"
  | "collision"
  | "bogged-down"
  | "fell"
  | "tipped-over"
  | "vehicle-lost";
