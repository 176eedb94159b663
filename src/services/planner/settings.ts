import type { Angle, Fraction, Length, Speed, TurnRate } from "../../basics/units.ts";
import { didYouMean, listOf, quote } from "../../basics/words.ts";

const SLOPE_METRICS = ["NONE", "AVG_SLOPE", "MAX_SLOPE", "TRIANGLE_SLOPE"] as const;

/** How a ground path is planned. */
export interface PlannerSettings {
  /** The side of a cell, of the map and of the primitives. */
  gridResolution: Length;
  /** The vertical gap between points that separates two surfaces. */
  gapSize: Length;
  /** The body's length, along its heading. */
  robotSizeX: Length;
  /** The body's width. */
  robotSizeY: Length;
  /** The headroom that the body needs. */
  robotHeight: Length;
  /** The highest step that it can climb. */
  maxStepHeight: Length;
  /** The steepest ground that it can drive on. */
  maxSlope: Angle;
  /** How much of the ground under the body must have points. */
  minTraversablePercentage: Fraction;
  /** How far a pose is above the ground. */
  distToGround: Length;
  /** How slope adds to a motion's cost. */
  slopeMetric: "NONE" | "AVG_SLOPE" | "MAX_SLOPE" | "TRIANGLE_SLOPE";
  /** The cost added for each radian of slope, as a share of the cost on the flat. */
  slopeMetricScale: number;
  /** Whether the body must face along steep slopes rather than across them. */
  enableInclineLimitting: boolean;
  /** Whether it may then face downhill as well as uphill. */
  allowForwardDownhill: boolean;
  /** The slope from which headings are limited. */
  inclineLimittingMinSlope: Angle;
  /** How far from the fall line it may face at maxSlope. */
  inclineLimittingLimit: Angle;
  /**
   * The number of headings.
   * @asType integer
   */
  numAngles: number;
  /**
   * The most headings at which motions may end in one cell.
   * @asType integer
   */
  numEndAngles: number;
  /** Motions end less than this many cells away. */
  destinationCircleRadius: number;
  /** The spacing, in cells, of the rings on which motions end. */
  cellSkipFactor: number;
  /** Only 4, a cubic, is supported. */
  splineOrder: number;
  generateForwardMotions: boolean;
  generateBackwardMotions: boolean;
  generateLateralMotions: boolean;
  generatePointTurnMotions: boolean;
  translationSpeed: Speed;
  rotationSpeed: TurnRate;
  /** The tightest curve; 0 allows any. */
  minTurningRadius: Length;
  /** The greatest distance between the points of a path. */
  splineSamplingResolution: Length;
  /** The longest single motion. */
  maxMotionCurveLength: Length;
  multiplierForward: number;
  multiplierForwardTurn: number;
  multiplierBackward: number;
  multiplierBackwardTurn: number;
  multiplierLateral: number;
  multiplierLateralCurve: number;
  multiplierPointTurn: number;
  /** How far from an invalid goal to look for a substitute. */
  searchRadius: Length;
  /** Whether the path ends at the goal itself rather than at the centre of its cell. */
  removeGoalOffset: boolean;
  /** The first path costs at most this many times the best. */
  initialEpsilon: number;
  /** How much epsilon falls after each path. */
  epsilonSteps: number;
  /** Whether to stop at the first path. */
  searchUntilFirstSolution: boolean;
}

export const DEFAULT_PLANNER_SETTINGS: Readonly<PlannerSettings> = {
  gridResolution: 0.3,
  gapSize: 0.1,
  robotSizeX: 0.5,
  robotSizeY: 0.5,
  robotHeight: 0.5,
  maxStepHeight: 0.25,
  maxSlope: 0.45,
  minTraversablePercentage: 0.5,
  distToGround: 0,
  slopeMetric: "NONE",
  slopeMetricScale: 1,
  enableInclineLimitting: false,
  allowForwardDownhill: true,
  inclineLimittingMinSlope: 0.22,
  inclineLimittingLimit: 0.43,
  numAngles: 16,
  numEndAngles: 8,
  destinationCircleRadius: 6,
  cellSkipFactor: 0.1,
  splineOrder: 4,
  generateForwardMotions: true,
  generateBackwardMotions: true,
  generateLateralMotions: false,
  generatePointTurnMotions: true,
  translationSpeed: 0.5,
  rotationSpeed: 0.5,
  minTurningRadius: 1,
  splineSamplingResolution: 0.05,
  maxMotionCurveLength: 100,
  multiplierForward: 1,
  multiplierForwardTurn: 2,
  multiplierBackward: 2,
  multiplierBackwardTurn: 3,
  multiplierLateral: 4,
  multiplierLateralCurve: 4,
  multiplierPointTurn: 3,
  searchRadius: 0,
  removeGoalOffset: false,
  initialEpsilon: 64,
  epsilonSteps: 2,
  searchUntilFirstSolution: false,
};

export interface SettingError {
  readonly field: string;
  /** A whole sentence, which names the field. */
  readonly message: string;
}

type Field = keyof PlannerSettings;

export const MAX_HEADINGS = 64;
export const MAX_PRIMITIVE_REACH = 32;
export const MAX_BODY_CELLS = 100;

const ABOVE_ZERO: readonly Field[] = [
  "gridResolution",
  "gapSize",
  "robotSizeX",
  "robotSizeY",
  "robotHeight",
  "maxStepHeight",
  "destinationCircleRadius",
  "cellSkipFactor",
  "translationSpeed",
  "rotationSpeed",
  "splineSamplingResolution",
  "maxMotionCurveLength",
  "epsilonSteps",
];

/** What the value must be, if it is not. */
function demandOn(field: Field, value: unknown): string | undefined {
  if (field === "slopeMetric") {
    return SLOPE_METRICS.some((metric) => metric === value) ? undefined : listOf(SLOPE_METRICS, "or");
  }
  if (typeof DEFAULT_PLANNER_SETTINGS[field] === "boolean") {
    return typeof value === "boolean" ? undefined : "true or false";
  }
  if (typeof value !== "number" || !Number.isFinite(value)) return "a finite number";
  if (ABOVE_ZERO.includes(field)) return value > 0 ? undefined : "above 0";
  if (field.startsWith("multiplier") || field === "initialEpsilon")
    return value >= 1 ? undefined : "at least 1";
  return value >= 0 || field === "distToGround" ? undefined : "at least 0";
}

/** For each field: whether it suits the others, and what it must be. */
function relations(settings: PlannerSettings): [Field, boolean, string][] {
  const { numAngles, numEndAngles, gridResolution } = settings;
  const body = `at most ${MAX_BODY_CELLS} times gridResolution`;
  return [
    ["numAngles", numAngles % 2 === 0 && numAngles >= 2, "an even number, 2 or more"],
    [
      "numAngles",
      numAngles % 4 === 0 || !settings.generateLateralMotions,
      "a multiple of 4 for lateral motions",
    ],
    ["numAngles", numAngles <= MAX_HEADINGS, `at most ${MAX_HEADINGS}`],
    [
      "numEndAngles",
      Number.isInteger(numEndAngles) && numEndAngles >= 1 && numEndAngles <= numAngles / 2,
      "a whole number from 1 to half of numAngles",
    ],
    ["splineOrder", settings.splineOrder === 4, "4"],
    ["maxSlope", settings.maxSlope < Math.PI / 2, "below a quarter turn, in radians"],
    ["minTraversablePercentage", settings.minTraversablePercentage <= 1, "a fraction from 0 to 1"],
    [
      "destinationCircleRadius",
      settings.destinationCircleRadius <= MAX_PRIMITIVE_REACH,
      `at most ${MAX_PRIMITIVE_REACH}`,
    ],
    ["robotSizeX", settings.robotSizeX <= MAX_BODY_CELLS * gridResolution, body],
    ["robotSizeY", settings.robotSizeY <= MAX_BODY_CELLS * gridResolution, body],
    [
      "splineSamplingResolution",
      settings.splineSamplingResolution >= gridResolution / 100,
      "at least a hundredth of gridResolution",
    ],
  ];
}

function mustBe(field: string, demand: string, value: unknown): SettingError {
  const given = typeof value === "number" || value === undefined ? String(value) : JSON.stringify(value);
  return { field, message: `${field} must be ${demand}, not ${given.slice(0, 40)}.` };
}

/** Every fault of the settings. Their types are checked too, since they may come straight from a file. */
export function checkPlannerSettings(settings: PlannerSettings): SettingError[] {
  const alone = (Object.keys(DEFAULT_PLANNER_SETTINGS) as Field[]).flatMap((field) => {
    const demand = demandOn(field, settings[field]);
    return demand ? [mustBe(field, demand, settings[field])] : [];
  });
  if (alone.length > 0) return alone;
  return relations(settings)
    .filter(([, holds]) => !holds)
    .map(([field, , demand]) => mustBe(field, demand, settings[field]));
}

const UGV_NAV4D_NAMES = new Map<string, Field>([
  ["gridSize", "gridResolution"],
  ["spline_sampling_resolution", "splineSamplingResolution"],
  ["remove_goal_offset", "removeGoalOffset"],
]);

/** Lays `config`, in Sortie's or ugv_nav4d's names, over `base`. An error's field is spelled as in `config`. */
export function settingsFromConfig(
  config: Readonly<Record<string, unknown>>,
  base: Readonly<PlannerSettings> = DEFAULT_PLANNER_SETTINGS,
): { settings: PlannerSettings; errors: SettingError[] } {
  const settings = { ...base };
  const errors: SettingError[] = [];
  const spellings = new Map<string, string>();
  for (const [name, value] of Object.entries(config)) {
    const field = UGV_NAV4D_NAMES.get(name) ?? name;
    const earlier = spellings.get(field);
    if (!Object.hasOwn(DEFAULT_PLANNER_SETTINGS, field)) {
      const hint = didYouMean(name, Object.keys(DEFAULT_PLANNER_SETTINGS));
      errors.push({ field: name, message: `${quote(name)} is not a planner setting. ${hint}`.trim() });
    } else if (earlier !== undefined && config[earlier] !== value) {
      errors.push(mustBe(name, `the same as ${earlier}`, value));
    } else {
      spellings.set(field, name);
      Object.assign(settings, { [field]: value });
    }
  }
  for (const { field, message } of checkPlannerSettings(settings)) {
    const name = spellings.get(field) ?? field;
    errors.push({ field: name, message: message.replace(field, name) });
  }
  return { settings, errors };
}
