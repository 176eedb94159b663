import type { Problem } from "../../basics/diagnostics.ts";
import type { GridShape, OccupancyGrid } from "../../basics/occupancy.ts";
import type { Polygon } from "../../basics/polygon.ts";
import type { Point2 } from "../../basics/vectors.ts";
import type { CellRect, CostGrid } from "./costs.ts";

export interface Pose2 extends Point2 {
  readonly yaw: number;
}

/** One sweep of a level range sensor. */
export interface RangeScan {
  /** Where the sensor was on the map. Its z is its height over the ground, 0 if absent. */
  readonly sensor: Pose2 & { readonly z?: number };
  /** When it was taken, in seconds. Only `observationPersistence` needs it. */
  readonly time?: number;
  /** The first ray's angle from the sensor's yaw, and the step to the next. */
  readonly angleMin: number;
  readonly angleIncrement: number;
  /** A ray that reads this or more, or Infinity, met nothing. NaN is no reading. */
  readonly rangeMax: number;
  readonly ranges: ArrayLike<number>;
  /** Whether the map already accounts for an echo from a point. Its ray then clears, but marks nothing. */
  readonly isExpected?: ((x: number, y: number) => boolean) | undefined;
}

/** One reading of the ground radar. */
export interface GroundReading {
  /** Where the sensor was on the map at that moment. Without it, the reading is dropped. */
  readonly sensor: Pose2 | undefined;
  readonly amplitude: number;
}

/** What has happened since the last update. */
export interface LayerInput {
  readonly robot: Pose2 | undefined;
  readonly scans: readonly RangeScan[];
  readonly readings: readonly GroundReading[];
}

/** The robot's outline with its padding: a polygon, or if that is empty a disc. */
export interface Body {
  readonly outline: Polygon;
  /** The least and the greatest distance from its centre to that outline. */
  readonly inscribedRadius: number;
  readonly circumscribedRadius: number;
}

export interface LayerContext {
  readonly shape: GridShape;
  readonly body: Body;
  readonly map: OccupancyGrid | undefined;
  readonly trackUnknownSpace: boolean;
  /** Says that what the layer paints has changed in these cells, or without them everywhere. */
  readonly touch: (cells?: CellRect) => void;
}

/** Only `paint` is required. */
export interface Layer<Settings = object> {
  /** Writes the layer's cost into `cells` of the grid, which holds there what the layers before have made. */
  paint(grid: CostGrid, cells: CellRect): void;
  /** Takes in news, even while the layer is off, and calls `touch` for what they change. */
  update?(input: LayerInput): void;
  /** How many cells beyond `cells` its `paint` reads. */
  reach?(): number;
  /** The cells outside which it paints nothing, so that only they are painted again when its settings change. */
  extent?(): CellRect;
  /** The costmap has moved or changed size, and all of it will be painted again. */
  resize?(shape: GridShape): void;
  /** Live settings have changed, and all will be painted again. */
  reconfigure?(settings: Settings): void;
  /** Forgets what it has sensed: within the disc, or without one everywhere. */
  clear?(within?: Disc): void;
}

export interface Disc extends Point2 {
  readonly radius: number;
}

/** A mistake in settings, with the keys that lead to it. */
export interface SettingsFinding extends Problem {
  readonly severity: "error" | "warning";
  readonly path: readonly string[];
}

export interface LayerDefinition<Settings extends object = object> {
  /** What a costmap's `layers` call it. */
  readonly type: string;
  /** Every setting, with the value that it has unless one is given. A given one must be of the same kind. */
  readonly defaults: Settings;
  /** The settings that may change during a run. */
  readonly live?: readonly string[];
  /** Says what is wrong with any setting, by its key: `{ radius: "must be more than 0" }`. */
  check?(settings: Settings, shape: GridShape): Partial<Record<keyof Settings, string | false>>;
  create(settings: Settings, context: LayerContext): Layer<Settings>;
}

const DEFINED = new WeakSet<object>();

/** Defines a kind of costmap layer. Export it from a plugin, or give it to `new Costmap`. */
export function defineLayer<Settings extends object>(
  definition: LayerDefinition<Settings> & { readonly live?: readonly (keyof Settings)[] },
): LayerDefinition<Settings> {
  const { type, defaults, create } = definition as Partial<Record<keyof LayerDefinition, unknown>>;
  if (
    typeof type !== "string" ||
    !type ||
    typeof defaults !== "object" ||
    !defaults ||
    typeof create !== "function"
  )
    throw new TypeError("defineLayer needs a type, an object of defaults and a create function");
  DEFINED.add(definition);
  return definition;
}

export function notNegative(value: number): string | false {
  return value < 0 && "must be at least 0";
}

export function checkOutline(outline: readonly unknown[]): string | false {
  const isCorner = (corner: unknown): boolean =>
    Array.isArray(corner) && corner.length === 2 && corner.every(Number.isFinite);
  return (
    (outline.length > 100 || !outline.every(isCorner)) && "must be a list of up to 100 corners, each [x, y]"
  );
}

export function isLayerDefinition(value: unknown): value is LayerDefinition {
  return typeof value === "object" && value !== null && DEFINED.has(value);
}
