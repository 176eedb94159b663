import { centreX, centreY } from "../../basics/occupancy.ts";
import type { GridShape } from "../../basics/occupancy.ts";
import type { Polygon } from "../../basics/polygon.ts";
import {
  Bounds,
  forCells,
  forCellsInDisc,
  forCellsUnder,
  isEmpty,
  isPlaced,
  NO_CELLS,
  overlapOf,
  polygonOf,
  union,
} from "./cells.ts";
import { checkMethod, combineInto, methodOf } from "./combine.ts";
import type { Numbering } from "./combine.ts";
import { UNKNOWN } from "./costs.ts";
import type { CellRect, CostGrid } from "./costs.ts";
import { checkScale, costCurve } from "./hazard.ts";
import { checkOutline, defineLayer, notNegative } from "./layer.ts";
import type { Disc, GroundReading, Layer, LayerContext, LayerInput } from "./layer.ts";
import { carriedCells, carry, hasSameCells, slide } from "./regrid.ts";
import type { GroundSettings } from "./settings.ts";

type Settings = Required<GroundSettings>;

/** What a ground-integrity layer has gathered. Its `costs` are its own, before they join the master. */
export interface GroundGrids extends CostGrid {
  /** Meaningless where the weight is 0. */
  readonly averages: Float64Array;
  readonly weights: Float64Array;
  /** Readings that had no pose, no finite amplitude or no cell on the map. */
  readonly dropped: number;
}

export const GROUND_METHODS: Numbering = {
  0: "maximum",
  1: "overwrite",
  2: "addition",
  3: "maximumKeepingUnknown",
};

function checkThreshold(value: number): string | false {
  return Math.abs(value) > 999 && "must be from -999 to 999, with the power of ten in its scale";
}

export const groundLayer = defineLayer<Settings>({
  type: "groundIntegrity",
  defaults: {
    detectionFootprint: [],
    detectionRadius: 0,
    averagingScaleLength: 0,
    minimumWeight: 0,
    combinationMethod: "maximum",
    thresholdCentre: 1,
    thresholdCentreScale: 0,
    thresholdVariance: 200,
    thresholdVarianceScale: 0,
    useLethal: false,
  },
  live: [
    "thresholdCentre",
    "thresholdCentreScale",
    "thresholdVariance",
    "thresholdVarianceScale",
    "useLethal",
  ],
  check: (settings) => ({
    detectionFootprint: checkOutline(settings.detectionFootprint),
    detectionRadius: notNegative(settings.detectionRadius),
    averagingScaleLength: notNegative(settings.averagingScaleLength),
    minimumWeight: notNegative(settings.minimumWeight),
    combinationMethod: checkMethod(settings.combinationMethod, GROUND_METHODS),
    thresholdCentre: checkThreshold(settings.thresholdCentre),
    thresholdCentreScale: checkScale(settings.thresholdCentreScale),
    thresholdVariance:
      settings.thresholdVariance === 0 ? "must be other than 0" : checkThreshold(settings.thresholdVariance),
    thresholdVarianceScale: checkScale(settings.thresholdVarianceScale),
  }),
  create: (settings, context) => new GroundLayer(settings, context),
});

export class GroundLayer implements Layer<Settings> {
  readonly #touch: LayerContext["touch"];
  readonly #outline: Polygon;
  #settings: Settings;
  #costOf: (average: number) => number;
  #shape: GridShape;
  #averages: Float64Array;
  #weights: Float64Array;
  #costs: Uint8Array;
  #dropped = 0;
  /** Every cell outside it has no weight. */
  #written = NO_CELLS;

  constructor(settings: Settings, { shape, touch }: LayerContext) {
    this.#touch = touch;
    this.#outline = polygonOf(settings.detectionFootprint);
    this.#settings = settings;
    this.#costOf = costCurve(settings);
    this.#shape = shape;
    this.#averages = new Float64Array(shape.width * shape.height);
    this.#weights = new Float64Array(this.#averages.length);
    this.#costs = new Uint8Array(this.#averages.length).fill(UNKNOWN);
  }

  get grids(): GroundGrids {
    return {
      ...this.#shape,
      costs: this.#costs,
      averages: this.#averages,
      weights: this.#weights,
      dropped: this.#dropped,
    };
  }

  update({ readings }: LayerInput): void {
    for (const reading of readings) if (!this.#takeIn(reading)) this.#dropped += 1;
  }

  paint(grid: CostGrid, cells: CellRect): void {
    combineInto(
      grid,
      this.#costs,
      overlapOf(cells, this.#written),
      methodOf(this.#settings.combinationMethod, GROUND_METHODS) ?? "maximum",
    );
  }

  extent(): CellRect {
    return this.#written;
  }

  reconfigure(settings: Settings): void {
    this.#settings = settings;
    this.#costOf = costCurve(settings);
    forCells(this.#written, (i, j) => this.#price(j * this.#shape.width + i));
  }

  clear(within?: Disc): void {
    const changed = new Bounds();
    const forget = (i: number, j: number): void => {
      const index = j * this.#shape.width + i;
      this.#averages[index] = 0;
      this.#weights[index] = 0;
      if (this.#price(index)) changed.add(i, j);
    };
    if (within) forCellsInDisc(this.#shape, within, forget);
    else forCells(this.#written, forget);
    this.#touch(changed.cells);
    if (!within) this.#written = NO_CELLS;
  }

  resize(shape: GridShape): void {
    const old = this.grids;
    this.#shape = shape;
    this.#written = carriedCells(this.#written, old, shape);
    if (hasSameCells(old, shape)) {
      slide(this.#averages, old, shape, 0);
      slide(this.#weights, old, shape, 0);
      slide(this.#costs, old, shape, UNKNOWN);
      return;
    }
    this.#averages = new Float64Array(shape.width * shape.height);
    this.#weights = new Float64Array(this.#averages.length);
    this.#costs = new Uint8Array(this.#averages.length).fill(UNKNOWN);
    carry(old, shape, (from, to) => this.#add(to, old.averages[from] ?? 0, old.weights[from] ?? 0));
  }

  #takeIn({ sensor, amplitude }: GroundReading): boolean {
    if (!isPlaced(sensor) || !Number.isFinite(amplitude)) return false;
    const shape = this.#shape;
    const { detectionRadius, averagingScaleLength: scale } = this.#settings;
    const { x, y } = sensor;
    const covered = new Bounds();
    const changed = new Bounds();
    forCellsUnder(shape, sensor, this.#outline, detectionRadius, (i, j): void => {
      const east = centreX(shape, i) - x;
      const north = centreY(shape, j) - y;
      const squared = east * east + north * north;
      const weight = scale === 0 ? 1 : Math.exp((-0.5 * squared) / scale / scale);
      covered.add(i, j);
      if (this.#add(j * shape.width + i, amplitude, weight)) changed.add(i, j);
    });
    this.#written = union(this.#written, covered.cells);
    this.#touch(changed.cells);
    return !isEmpty(covered.cells);
  }

  /** Returns whether the cell's cost changed. */
  #add(index: number, amplitude: number, weight: number): boolean {
    if (weight === 0) return false;
    const total = (this.#weights[index] ?? 0) + weight;
    // As shares, so that a tiny weight loses no digits and huge amplitudes do not overflow.
    const share = weight / total;
    this.#averages[index] = (this.#averages[index] ?? 0) * (1 - share) + amplitude * share;
    this.#weights[index] = total;
    return this.#price(index);
  }

  /** Returns whether the cell's cost changed. */
  #price(index: number): boolean {
    const weight = this.#weights[index] ?? 0;
    const shown = weight > 0 && weight >= this.#settings.minimumWeight;
    const old = this.#costs[index];
    this.#costs[index] = shown ? this.#costOf(this.#averages[index] ?? 0) : UNKNOWN;
    return this.#costs[index] !== old;
  }
}
