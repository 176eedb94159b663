import type { PointCloud } from "../../basics/cloud.ts";
import { buildSurfaceMap } from "../../basics/surface-map.ts";
import { round } from "../../basics/units.ts";
import { clamp } from "../../basics/vectors.ts";
import type { GroundRadar } from "../../vehicle/ground.ts";
import type { Profile } from "../../vehicle/profile.ts";
import type { CostmapSettings, LayerSettings } from "../costmap/settings.ts";
import { DEFAULT_PLANNER_SETTINGS } from "../planner/settings.ts";
import type { PlannerSettings } from "../planner/settings.ts";

/** The room that a plan keeps on each side of the body, for the follower's error. */
const PADDING = 0.08;

/** The cell of a plan on a flat map, and of the costmap where no map gives it one. */
const FINE_CELL = 0.1;
/** On a cloud, the window need only hold what the sensors reach. */
const WINDOW_CELLS = { open: 300, cloud: 200 };
/** Motions a few cells long cannot show a curve much tighter than this, or much wider. */
const TIGHTEST_TURN_CELLS = 10 / 3;
const WIDEST_TURN_CELLS = 6;
/** A vehicle that drives at its tightest curve has nothing left to correct an error with. */
const STEERING_RESERVE = 1.25;

const SMALL_CLOUD_POINTS = 300_000;
const SMALL_CLOUD_PATCHES = 10_000;
/** Halving the cell gives four times the patches on a surface without holes, and twice along a wall. */
const DENSE_RATIO = 3.3;

export type MapKind = "grid" | "cloud" | "none";

/** On a grid, the cell is a whole number of the map's own, whose side is `resolution`. */
export function plannerSettingsFor(
  profile: Profile,
  kind: MapKind,
  resolution = FINE_CELL,
  cellSize?: number,
): PlannerSettings {
  const { body, ground, motion, navigation } = profile;
  const radius = STEERING_RESERVE * motion.turningRadius;
  const finest = kind === "cloud" ? DEFAULT_PLANNER_SETTINGS.gridResolution : FINE_CELL;
  const wanted = cellSize ?? Math.max(finest, body.width / 8, radius / WIDEST_TURN_CELLS);
  const cell = kind === "cloud" ? wanted : resolution * Math.max(1, Math.round(wanted / resolution));
  const minTurningRadius = Math.max(radius, TIGHTEST_TURN_CELLS * cell);
  return {
    ...DEFAULT_PLANNER_SETTINGS,
    gridResolution: cell,
    robotSizeX: round(body.length + 2 * PADDING, 6),
    robotSizeY: round(body.width + 2 * PADDING, 6),
    robotHeight: round(body.height + PADDING, 6),
    ...(ground && { maxStepHeight: ground.maxStep, maxSlope: ground.maxSlope }),
    translationSpeed: navigation.forward.speed,
    rotationSpeed: navigation.yaw.speed,
    minTurningRadius,
    destinationCircleRadius: clamp(Math.round((1.6 * minTurningRadius) / cell), 6, 16),
    splineSamplingResolution: Math.min(0.05, cell / 2),
    generateBackwardMotions: (ground?.reverseSpeed ?? 0) > 0,
    generatePointTurnMotions: motion.turningRadius === 0,
    // Its sensors look ahead, so it reverses only where that saves much.
    multiplierBackward: 5,
    multiplierBackwardTurn: 6,
    multiplierPointTurn: 2,
    initialEpsilon: 3,
    epsilonSteps: 0.5,
  };
}

/** Half the usual cell, for a cloud that is small and dense enough: ways that are narrow then stay open. */
export function cellSizeFor(cloud: PointCloud, profile: Profile): number {
  const { gridResolution: usual, gapSize } = plannerSettingsFor(profile, "cloud");
  if (cloud.count > SMALL_CLOUD_POINTS || profile.motion.turningRadius > 0) return usual;
  const [coarse = 0, fine = 0] = [usual, usual / 2].map(
    (cell) => buildSurfaceMap(cloud, cell, gapSize)?.bottoms.length,
  );
  return fine <= SMALL_CLOUD_PATCHES && fine >= DENSE_RATIO * coarse ? usual / 2 : usual;
}

/** Without a grid to give it a size, the costmap is a window that moves with the vehicle. */
export function costmapSettingsFor(profile: Profile, kind: MapKind): CostmapSettings {
  const { body, sensors } = profile;
  const [x, y] = [body.length / 2, body.width / 2];
  const resolution = Math.max(FINE_CELL, body.width / 8);
  const side = WINDOW_CELLS[kind === "cloud" ? "cloud" : "open"] * resolution;
  const types = [
    ...(kind === "grid" ? ["static"] : []),
    "obstacle",
    // Before inflation, so that bad ground gets the same berth as a wall.
    ...(sensors.groundRadar?.radius ? ["groundIntegrity"] : []),
    "inflation",
  ];
  return {
    ...(kind !== "grid" && { rollingWindow: true, width: side, height: side, resolution }),
    trackUnknownSpace: kind === "grid",
    footprint: [
      [x, y],
      [-x, y],
      [-x, -y],
      [x, -y],
    ],
    footprintPadding: PADDING,
    layers: types.map((type) => layerSettingsFor(profile, type)),
  };
}

export function layerSettingsFor({ body, sensors }: Profile, type: string): LayerSettings {
  const { rangeSensor, groundRadar } = sensors;
  if (type === "inflation")
    return { type, inflationRadius: Math.hypot(body.length, body.width) / 2 + 0.45, costScalingFactor: 6 };
  if (type === "groundIntegrity" && groundRadar?.radius) return { type, ...groundSettingsFor(groundRadar) };
  if (type !== "obstacle" || !rangeSensor?.range) return { type };
  const obstacleRange = Math.min(rangeSensor.range, 6 * Math.max(1, body.length));
  return {
    type,
    clearing: true,
    infIsValid: true,
    obstacleRange,
    raytraceRange: obstacleRange + 0.5,
    maxObstacleHeight: Math.max(2, rangeSensor.offset[2] + 1),
    // It would rub out whatever is inside the padding, which is what matters most.
    footprintClearingEnabled: false,
  };
}

function groundSettingsFor({ radius, soundAmplitude, noise }: GroundRadar): Partial<LayerSettings> {
  const [thresholdCentre, thresholdCentreScale] = scaled(soundAmplitude);
  const [thresholdVariance, thresholdVarianceScale] = scaled(Math.max(4 * noise, soundAmplitude / 10));
  return {
    detectionRadius: radius,
    averagingScaleLength: radius / 2,
    thresholdCentre,
    thresholdCentreScale,
    thresholdVariance,
    thresholdVarianceScale,
    useLethal: true,
  };
}

/** As a number below 1000 and a power of ten. */
function scaled(amount: number): [number, number] {
  const scale = [-9, -6, -3, 0, 3, 6].find((power): boolean => amount / 10 ** power <= 999) ?? 9;
  return [amount / 10 ** scale, scale];
}
