import type { Problem } from "../../basics/diagnostics.ts";
import type { GridShape, OccupancyGrid } from "../../basics/occupancy.ts";
import type { CellRect, CostGrid } from "./costs.ts";
import type { Body, Disc, GroundReading, LayerDefinition, Pose2, RangeScan } from "./layer.ts";
import type { CostmapSettings } from "./settings.ts";

export interface CostmapOptions {
  /** What a static layer shows. */
  readonly map?: OccupancyGrid | undefined;
  /** Further kinds of layer, from `defineLayer`. */
  readonly layers?: readonly LayerDefinition[] | undefined;
}

export declare class Costmap {
  /** Builds the whole master grid. Throws SortieError if `checkCostmap` finds an error. */
  constructor(settings?: CostmapSettings, options?: CostmapOptions);
  readonly settings: Required<CostmapSettings>;
  readonly body: Body;
  /** The master. Its costs change in place; it is a new object after a resize or a move of the window. */
  get grid(): CostGrid;
  get layerNames(): string[];
  costAt(x: number, y: number): number;
  addScan(scan: RangeScan): void;
  addReading(reading: GroundReading): void;
  /** Returns the smallest rectangle around the master's cells that changed, if any did. */
  update(robot?: Pose2): CellRect | undefined;
  /** All or nothing. Returns why not, if it refuses. */
  reconfigure(layer: string, changes: Readonly<Record<string, unknown>>): Problem | undefined;
  /** Without `layer`, clears every layer but ground integrity. */
  clear(options?: { layer?: string | undefined; within?: Disc | undefined }): Problem | undefined;
  resize(shape: GridShape): void;
  /** The named ground-integrity layer, or the first. */
  ground(
    name?: string,
  ): (CostGrid & { averages: Float64Array; weights: Float64Array; dropped: number }) | undefined;
  toOccupancy(): OccupancyGrid;
}
