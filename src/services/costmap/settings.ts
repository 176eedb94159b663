import type { Duration, Length } from "../../basics/units.ts";

/** How the costmap is made. */
export interface CostmapSettings {
  /**
   * Its extent along x. Unless it is a rolling window, a costmap with a static layer takes the map's size instead.
   * @exclusiveMinimum 0
   */
  width?: Length;
  /**
   * Its extent along y.
   * @exclusiveMinimum 0
   */
  height?: Length;
  /**
   * The side of a cell.
   * @exclusiveMinimum 0
   */
  resolution?: Length;
  /** Its corner of least x and y. */
  origin?: [Length, Length];
  /** Keeps the robot at the centre, and forgets what falls off the edge. */
  rollingWindow?: boolean;
  /** Cells that no layer knows are unknown, not free. */
  trackUnknownSpace?: boolean;
  /**
   * Updates in a second.
   * @exclusiveMinimum 0
   */
  updateFrequency?: number;
  /**
   * The radius of a round robot.
   * @minimum 0
   */
  robotRadius?: Length;
  /** The robot's outline, x forward and y to the left. It overrides robotRadius. */
  footprint?: Outline;
  /**
   * A margin around the robot.
   * @minimum 0
   */
  footprintPadding?: Length;
  /**
   * Each writes over those before it. The usual order is static, obstacle, inflation, groundIntegrity.
   * @maxItems 32
   */
  layers?: LayerSettings[];
}

/** @maxItems 100 */
export type Outline = [Length, Length][];

export type CombinationMethod = "maximum" | "overwrite" | "addition" | "maximumKeepingUnknown";

/** @types integer,string */
export type MethodChoice = CombinationMethod | number;

/**
 * A power of ten, by its exponent or its name: nano, micro, milli, unit, kilo, mega or giga.
 * @types integer,string
 */
export type Scale = number | string;

export interface StaticSettings {
  /** Static layer: the map's unknown cells are unknown, not free. */
  trackUnknownSpace?: boolean;
  /** Static layer: the occupancy that means unknown. */
  unknownCostValue?: number;
  /** Static layer: the occupancy, up to 100, from which a cell is lethal. */
  lethalCostThreshold?: number;
  /** Static layer: every known cell is either lethal or free. */
  trinaryCostmap?: boolean;
  /** Static layer: keeps higher costs from earlier layers. */
  useMaximum?: boolean;
}

export interface ObstacleSettings {
  /** Obstacle layer: marks the cell in which a ray ends. */
  marking?: boolean;
  /** Obstacle layer: frees the cells that a ray passes through. */
  clearing?: boolean;
  /** Obstacle layer: only nearer points are marked. */
  obstacleRange?: Length;
  /** Obstacle layer: how far a ray clears. */
  raytraceRange?: Length;
  /** Obstacle layer: lower points are ignored. */
  minObstacleHeight?: Length;
  /** Obstacle layer: higher points are ignored. */
  maxObstacleHeight?: Length;
  /** Obstacle layer: for how long older scans count beside the newest. */
  observationPersistence?: Duration;
  /** Obstacle layer: a ray that met nothing clears as far as the sensor sees. */
  infIsValid?: boolean;
  /** Obstacle layer: frees the cells under the robot. */
  footprintClearingEnabled?: boolean;
  /** Obstacle and ground-integrity layers: how their cost joins that before: maximum, overwrite, addition or maximumKeepingUnknown. */
  combinationMethod?: MethodChoice;
}

export interface InflationSettings {
  /** Inflation layer: how far cost spreads from an obstacle. */
  inflationRadius?: Length;
  /** Inflation layer: how fast that cost falls, per metre. */
  costScalingFactor?: number;
  /** Inflation layer: cost also spreads into unknown cells. */
  inflateUnknown?: boolean;
  /** Inflation layer: unknown cells count as obstacles. */
  inflateAroundUnknown?: boolean;
}

export interface GroundSettings {
  /** Ground-integrity layer: the ground that one reading covers, around the sensor. It overrides detectionRadius. */
  detectionFootprint?: Outline;
  /** Ground-integrity layer: the radius that one reading covers; 0 for one cell. */
  detectionRadius?: Length;
  /** Ground-integrity layer: the width of the Gaussian that weighs a reading by distance; 0 for equal weights. */
  averagingScaleLength?: Length;
  /** Ground-integrity layer: cells with less weight stay unknown. */
  minimumWeight?: number;
  /** Ground-integrity layer: the amplitude of sound ground, from -999 to 999. */
  thresholdCentre?: number;
  /** Ground-integrity layer: the power of ten that multiplies thresholdCentre, such as 3 or kilo. */
  thresholdCentreScale?: Scale;
  /** Ground-integrity layer: the deviation that costs 98 of 252, from -999 to 999 but not 0. */
  thresholdVariance?: number;
  /** Ground-integrity layer: the power of ten that multiplies thresholdVariance, such as 3 or kilo. */
  thresholdVarianceScale?: Scale;
  /** Ground-integrity layer: the worst ground is lethal, not merely costly. */
  useLethal?: boolean;
  /** Obstacle and ground-integrity layers: how their cost joins that before: maximum, overwrite, addition or maximumKeepingUnknown. */
  combinationMethod?: MethodChoice;
}

export interface LayerSettings extends StaticSettings, ObstacleSettings, InflationSettings, GroundSettings {
  /** static, obstacle, inflation, groundIntegrity, or a layer that a plugin defines. */
  type: string;
  /** What a tree calls it; without it, its type. */
  name?: string;
  /** A layer that is off adds no cost, but goes on taking in readings. */
  enabled?: boolean;
  /** The settings of a layer that a plugin defines. */
  options?: Record<string, OptionValue>;
}

/** @types number,string,boolean,array */
export type OptionValue = number | string | boolean | readonly OptionValue[];

export const COSTMAP_DEFAULTS: Required<CostmapSettings> = {
  width: 10,
  height: 10,
  resolution: 0.05,
  origin: [0, 0],
  rollingWindow: false,
  trackUnknownSpace: false,
  updateFrequency: 5,
  robotRadius: 0.46,
  footprint: [],
  footprintPadding: 0.01,
  layers: [{ type: "static" }, { type: "obstacle", clearing: true, infIsValid: true }, { type: "inflation" }],
};
