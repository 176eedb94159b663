import { cellsAcross, SLACK } from "../../basics/occupancy.ts";
import type { GridShape } from "../../basics/occupancy.ts";
import { Bounds, grown, isEmpty, overlapOf } from "./cells.ts";
import { HIGHEST_PASSABLE, INSCRIBED, LETHAL, UNKNOWN } from "./costs.ts";
import type { CellRect, CostGrid } from "./costs.ts";
import { defineLayer, notNegative } from "./layer.ts";
import type { Layer, LayerContext } from "./layer.ts";
import type { InflationSettings } from "./settings.ts";

export const MAX_INFLATION_CELLS = 2000;

type Settings = Required<InflationSettings>;

export const inflationLayer = defineLayer<Settings>({
  type: "inflation",
  defaults: {
    inflationRadius: 0.55,
    costScalingFactor: 10,
    inflateUnknown: false,
    inflateAroundUnknown: false,
  },
  live: ["inflationRadius", "costScalingFactor", "inflateUnknown", "inflateAroundUnknown"],
  check: ({ inflationRadius, costScalingFactor }, { resolution }) => ({
    inflationRadius:
      notNegative(inflationRadius) ||
      (cellsAcross(inflationRadius, resolution) > MAX_INFLATION_CELLS &&
        `must span at most ${MAX_INFLATION_CELLS} cells`),
    costScalingFactor: notNegative(costScalingFactor),
  }),
  create: (settings, context) => new InflationLayer(settings, context),
});

/** An exact Euclidean distance transform, down the columns and then along the rows: its cost does not grow with the radius. */
class InflationLayer implements Layer<Settings> {
  readonly #inscribedRadius: number;
  #settings: Settings;
  #shape: GridShape;
  #reach = 0;
  #costOfSquare = new Uint8Array();
  /** For each cell of the window, how many rows away the nearest obstacle of its column is. */
  #rises = new Uint16Array();
  /** The columns whose parabolas form one row's lower envelope, with each one's height and first cell. */
  #columns = new Int32Array();
  #heights = new Int32Array();
  #starts = new Int32Array();

  constructor(settings: Settings, { shape, body }: LayerContext) {
    this.#inscribedRadius = body.inscribedRadius;
    this.#settings = settings;
    this.#shape = shape;
    this.#tabulate();
  }

  reach(): number {
    return this.#reach;
  }

  reconfigure(settings: Settings): void {
    this.#settings = settings;
    this.#tabulate();
  }

  resize(shape: GridShape): void {
    const { resolution } = this.#shape;
    this.#shape = shape;
    if (shape.resolution !== resolution) this.#tabulate();
  }

  paint(grid: CostGrid, asked: CellRect): void {
    const obstacles = this.#obstaclesIn(grid, grown(asked, this.#reach, grid));
    if (isEmpty(obstacles)) return;
    const reached = grown(obstacles, this.#reach, grid);
    const cells = overlapOf(asked, reached);
    if (isEmpty(cells)) return;
    const window = overlapOf(grown(cells, this.#reach, grid), reached);
    const span = window.i1 - window.i0;
    const size = span * (window.j1 - window.j0);
    if (this.#rises.length < size) this.#rises = new Uint16Array(size);
    if (this.#columns.length < span) {
      this.#columns = new Int32Array(span);
      this.#heights = new Int32Array(span);
      this.#starts = new Int32Array(span);
    }
    this.#measureColumns(grid, window);
    for (let j = cells.j0; j < cells.j1; j++) {
      const parabolas = this.#findEnvelope((j - window.j0) * span, span);
      this.#paintRow(
        grid.costs,
        j * grid.width + window.i0,
        parabolas,
        cells.i0 - window.i0,
        cells.i1 - window.i0,
      );
    }
  }

  /** The rectangle around them. Most of a map is far from any, and this is much cheaper than measuring. */
  #obstaclesIn({ costs, width }: CostGrid, { i0, j0, i1, j1 }: CellRect): CellRect {
    const highest = this.#settings.inflateAroundUnknown ? UNKNOWN : LETHAL;
    const found = new Bounds();
    for (let j = j0; j < j1; j++) {
      for (let i = i0, index = j * width + i0; i < i1; i++, index++) {
        const cost = costs[index] ?? 0;
        if (cost >= LETHAL && cost <= highest) found.add(i, j);
      }
    }
    return found.cells;
  }

  #tabulate(): void {
    const { resolution } = this.#shape;
    const { inflationRadius, costScalingFactor } = this.#settings;
    this.#reach = cellsAcross(inflationRadius, resolution);
    this.#costOfSquare = Uint8Array.from({ length: this.#reach ** 2 + 1 }, (_, square): number => {
      const beyond = Math.sqrt(square) * resolution - this.#inscribedRadius;
      if (square === 0) return LETHAL;
      return beyond <= SLACK
        ? INSCRIBED
        : Math.floor(HIGHEST_PASSABLE * Math.exp(-costScalingFactor * beyond));
    });
  }

  #measureColumns({ costs, width }: CostGrid, { i0, j0, i1, j1 }: CellRect): void {
    const rises = this.#rises;
    const span = i1 - i0;
    const far = this.#reach + 1;
    const alsoObstacle = this.#settings.inflateAroundUnknown ? UNKNOWN : LETHAL;
    let at = 0;
    for (let j = j0; j < j1; j++) {
      for (let index = j * width + i0, end = index + span; index < end; index++, at++) {
        const cost = costs[index];
        if (cost === LETHAL || cost === alsoObstacle) rises[at] = 0;
        else rises[at] = j === j0 ? far : Math.min(far, (rises[at - span] ?? far) + 1);
      }
    }
    for (at -= span + 1; at >= 0; at--) {
      const fromAbove = (rises[at + span] ?? far) + 1;
      if (fromAbove < (rises[at] ?? far)) rises[at] = fromAbove;
    }
  }

  /** Returns how many parabolas it has. */
  #findEnvelope(first: number, span: number): number {
    const rises = this.#rises;
    const columns = this.#columns;
    const heights = this.#heights;
    const starts = this.#starts;
    const reach = this.#reach;
    let count = 0;
    for (let column = 0; column < span; column++) {
      const rise = rises[first + column] ?? 0;
      if (rise > reach) continue;
      const height = rise * rise;
      let start = 0;
      for (; count > 0; count--) {
        const other = columns[count - 1] ?? 0;
        start = Math.ceil(((height - (heights[count - 1] ?? 0)) / (column - other) + column + other) / 2);
        if (start > (starts[count - 1] ?? 0)) break;
      }
      columns[count] = column;
      heights[count] = height;
      starts[count] = count === 0 ? 0 : start;
      count += 1;
    }
    return count;
  }

  #paintRow(costs: Uint8Array, first: number, parabolas: number, from: number, to: number): void {
    const costOfSquare = this.#costOfSquare;
    const leastOverUnknown = this.#settings.inflateUnknown ? 1 : INSCRIBED;
    for (let each = 0; each < parabolas; each++) {
      const column = this.#columns[each] ?? 0;
      const height = this.#heights[each] ?? 0;
      const next = each + 1 < parabolas ? (this.#starts[each + 1] ?? 0) : to;
      const end = Math.min(to, next, column + this.#reach + 1);
      for (let i = Math.max(from, this.#starts[each] ?? 0, column - this.#reach); i < end; i++) {
        const square = (i - column) * (i - column) + height;
        if (square >= costOfSquare.length) continue;
        const cost = costOfSquare[square] ?? 0;
        const old = costs[first + i] ?? UNKNOWN;
        if (old === UNKNOWN ? cost >= leastOverUnknown : cost > old) costs[first + i] = cost;
      }
    }
  }
}
