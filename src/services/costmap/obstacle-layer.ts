import { cellsAcross, columnOf, hasCell, rowOf, SLACK } from "../../basics/occupancy.ts";
import type { GridShape } from "../../basics/occupancy.ts";
import {
  Bounds,
  forCells,
  forCellsInDisc,
  forCellsUnder,
  isEmpty,
  isPlaced,
  NO_CELLS,
  overlapOf,
  union,
} from "./cells.ts";
import { checkMethod, combine, combineInto, methodOf } from "./combine.ts";
import type { Numbering } from "./combine.ts";
import { FREE, LETHAL, UNKNOWN } from "./costs.ts";
import type { CellRect, CostGrid } from "./costs.ts";
import { defineLayer, notNegative } from "./layer.ts";
import type { Disc, Layer, LayerContext, LayerInput, RangeScan } from "./layer.ts";
import { carriedCells, carry, hasSameCells, slide } from "./regrid.ts";
import type { ObstacleSettings } from "./settings.ts";

type Settings = Required<ObstacleSettings>;

export const OBSTACLE_METHODS: Numbering = { 0: "overwrite", 1: "maximum", 2: "maximumKeepingUnknown" };

/** The number of the method by which the layer adds nothing. */
const NO_METHOD = 99;

const DEFAULTS: Settings = {
  marking: true,
  clearing: false,
  obstacleRange: 2.5,
  raytraceRange: 3,
  minObstacleHeight: 0,
  maxObstacleHeight: 2,
  observationPersistence: 0,
  infIsValid: false,
  footprintClearingEnabled: true,
  combinationMethod: "maximum",
};

export const obstacleLayer = defineLayer<Settings>({
  type: "obstacle",
  defaults: DEFAULTS,
  live: Object.keys(DEFAULTS) as (keyof Settings)[],
  check: (settings) => ({
    obstacleRange: notNegative(settings.obstacleRange),
    raytraceRange: notNegative(settings.raytraceRange),
    observationPersistence: notNegative(settings.observationPersistence),
    maxObstacleHeight:
      settings.maxObstacleHeight < settings.minObstacleHeight && "must be at least minObstacleHeight",
    combinationMethod:
      settings.combinationMethod !== NO_METHOD && checkMethod(settings.combinationMethod, OBSTACLE_METHODS),
  }),
  create: (settings, context) => new ObstacleLayer(settings, context),
});

class ObstacleLayer implements Layer<Settings> {
  readonly #context: LayerContext;
  readonly #blank: number;
  #settings: Settings;
  #shape: GridShape;
  #costs: Uint8Array;
  #recent: RangeScan[] = [];
  /** Every cell outside it is blank. */
  #written = NO_CELLS;
  #changed = new Bounds();

  constructor(settings: Settings, context: LayerContext) {
    this.#context = context;
    this.#settings = settings;
    this.#shape = context.shape;
    this.#blank = context.trackUnknownSpace ? UNKNOWN : FREE;
    this.#costs = new Uint8Array(context.shape.width * context.shape.height).fill(this.#blank);
  }

  update({ robot, scans }: LayerInput): void {
    const { clearing, marking, footprintClearingEnabled } = this.#settings;
    const current = this.#withRecent(scans);
    if (clearing) for (const scan of current) this.#clearAlong(scan);
    if (marking) for (const scan of current) this.#mark(scan);
    if (footprintClearingEnabled && robot) {
      const { outline, inscribedRadius } = this.#context.body;
      forCellsUnder(this.#shape, robot, outline, inscribedRadius, (i, j) => this.#set(i, j, FREE));
    }
    this.#report();
  }

  paint(grid: CostGrid, cells: CellRect): void {
    const method = methodOf(this.#settings.combinationMethod, OBSTACLE_METHODS);
    // An unknown cell of this layer adds nothing.
    if (method)
      combineInto(
        grid,
        this.#costs,
        this.#blank === UNKNOWN ? overlapOf(cells, this.#written) : cells,
        method,
      );
  }

  reconfigure(settings: Settings): void {
    this.#settings = settings;
  }

  clear(within?: Disc): void {
    const forget = (i: number, j: number): void => this.#set(i, j, this.#blank);
    if (within) forCellsInDisc(this.#shape, within, forget);
    else forCells(this.#written, forget);
    this.#report();
    this.#recent = [];
    if (!within) this.#written = NO_CELLS;
  }

  resize(shape: GridShape): void {
    const old = this.#costs;
    if (hasSameCells(this.#shape, shape)) slide(old, this.#shape, shape, this.#blank);
    else {
      const costs = new Uint8Array(shape.width * shape.height).fill(this.#blank);
      carry(this.#shape, shape, (from, to): void => {
        costs[to] = combine("maximum", costs[to] ?? UNKNOWN, old[from] ?? UNKNOWN);
      });
      this.#costs = costs;
    }
    this.#written = carriedCells(this.#written, this.#shape, shape);
    this.#shape = shape;
  }

  /** The newest scan, and those that persist beside it; nothing if there is no news. */
  #withRecent(scans: readonly RangeScan[]): RangeScan[] {
    const { observationPersistence, minObstacleHeight, maxObstacleHeight } = this.#settings;
    const usable = scans.filter(
      ({ sensor }) =>
        isPlaced(sensor) && (sensor.z ?? 0) >= minObstacleHeight && (sensor.z ?? 0) <= maxObstacleHeight,
    );
    const newest = usable.at(-1);
    if (!newest || observationPersistence === 0) return usable.slice(-1);
    const since = (newest.time ?? 0) - observationPersistence - SLACK;
    const kept = this.#recent.filter(({ time }) => time !== undefined);
    this.#recent = [...kept, ...usable].filter(({ time }) => (time ?? since) >= since);
    return this.#recent;
  }

  #clearAlong({ sensor, angleMin, angleIncrement, rangeMax, ranges }: RangeScan): void {
    const shape = this.#shape;
    const i = columnOf(shape, sensor.x);
    const j = rowOf(shape, sensor.y);
    if (!hasCell(shape, i, j)) return;
    const { raytraceRange, infIsValid } = this.#settings;
    const longest = cellsAcross(raytraceRange, shape.resolution);
    // Where blank is free, only marks can be cleared.
    const { i0, j0, i1, j1 } = this.#written;
    const isFar = i + longest < i0 || i - longest >= i1 || j + longest < j0 || j - longest >= j1;
    if (this.#blank === FREE && (isFar || isEmpty(this.#written))) return;
    const sight = Number.isFinite(rangeMax) ? rangeMax : raytraceRange;
    for (let ray = 0; ray < ranges.length; ray++) {
      const read = ranges[ray] ?? NaN;
      if (!(read > 0) || (read >= rangeMax && !infIsValid)) continue;
      const range = read >= rangeMax ? sight : read;
      const angle = sensor.yaw + angleMin + ray * angleIncrement;
      const across = columnOf(shape, sensor.x + range * Math.cos(angle)) - i;
      this.#clearLine(i, j, across, rowOf(shape, sensor.y + range * Math.sin(angle)) - j, longest);
    }
  }

  /** Bresenham's line, with both ends. */
  #clearLine(i: number, j: number, across: number, up: number, longest: number): void {
    const alongX = Math.abs(across) >= Math.abs(up);
    const long = Math.abs(alongX ? across : up);
    const short = Math.abs(alongX ? up : across);
    const length = Math.sqrt(across * across + up * up);
    const steps = length > longest ? Math.floor((long * longest) / length + SLACK) : long;
    const stepI = across < 0 ? -1 : 1;
    const stepJ = up < 0 ? -1 : 1;
    let error = Math.floor(long / 2);
    for (let step = 0; step <= steps && hasCell(this.#shape, i, j); step++) {
      this.#set(i, j, FREE);
      error += short;
      const sideways = error >= long;
      if (sideways) error -= long;
      if (alongX || sideways) i += stepI;
      if (!alongX || sideways) j += stepJ;
    }
  }

  #mark({ sensor, angleMin, angleIncrement, rangeMax, ranges, isExpected }: RangeScan): void {
    const limit = Math.min(rangeMax, this.#settings.obstacleRange);
    for (let ray = 0; ray < ranges.length; ray++) {
      const range = ranges[ray] ?? NaN;
      if (!(range > 0 && range < limit)) continue;
      const angle = sensor.yaw + angleMin + ray * angleIncrement;
      const x = sensor.x + range * Math.cos(angle);
      const y = sensor.y + range * Math.sin(angle);
      const i = columnOf(this.#shape, x);
      const j = rowOf(this.#shape, y);
      if (hasCell(this.#shape, i, j) && !isExpected?.(x, y)) this.#set(i, j, LETHAL);
    }
  }

  #set(i: number, j: number, cost: number): void {
    const index = j * this.#shape.width + i;
    if (this.#costs[index] === cost) return;
    this.#costs[index] = cost;
    this.#changed.add(i, j);
  }

  #report(): void {
    const { cells } = this.#changed;
    this.#written = union(this.#written, cells);
    this.#context.touch(cells);
    this.#changed = new Bounds();
  }
}
