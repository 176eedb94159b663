import type { Polygon } from "../basics/polygon.ts";
import { areaInside, boundsOf, spansAt } from "../basics/sweep.ts";
import { round } from "../basics/units.ts";
import { horizontalDistance } from "../basics/vectors.ts";
import type { Point2 } from "../basics/vectors.ts";
import type { Truth } from "../simulator/truth.ts";
import type { SurveyCoverage } from "./report.ts";

/** A polygon is sampled at about this many points, and, unless it is narrow, no closer than this many metres. */
const SAMPLES = 250_000;
const FINEST = 0.25;
export const MAX_SURVEYS = 1000;

/** Which of the points on a grid over one polygon the sonar has swept. */
class Mosaic {
  readonly #low: Point2;
  readonly #cell: number;
  readonly #columns: number;
  readonly #rows: number;
  readonly #swept: Uint8Array;
  readonly #lastPing: Point2 = { x: Infinity, y: 0 };

  constructor(readonly polygon: Polygon) {
    const { low, high } = boundsOf(polygon);
    const [width, height] = [high.x - low.x, high.y - low.y];
    this.#low = low;
    // A sliver could otherwise fall between the points, and seem not to have been swept at all.
    const finest = Math.min(FINEST, areaInside(polygon) / (width + height) / 4);
    this.#cell = Math.max(Math.sqrt((width * height) / SAMPLES), (width + height) / SAMPLES, finest);
    this.#columns = Math.ceil(width / this.#cell);
    this.#rows = Math.ceil(height / this.#cell);
    this.#swept = new Uint8Array(this.#columns * this.#rows);
  }

  /** Marks the points abeam, out to `reach` on each side. */
  ping(truth: Readonly<Truth>, reach: number): void {
    const cell = this.#cell;
    const moved = horizontalDistance(truth, this.#lastPing);
    if (moved < cell / 2) return;
    this.#lastPing.x = truth.x;
    this.#lastPing.y = truth.y;
    const [cos, sin] = [Math.cos(truth.yaw), Math.sin(truth.yaw)];
    // On a fine grid, one tick's travel passes several rows of points.
    const passed = moved > cell && moved < FINEST ? moved / cell : 0;
    // In cells, with the sampled points at whole numbers.
    const x = (truth.x - this.#low.x) / cell - 0.5;
    const y = (truth.y - this.#low.y) / cell - 0.5;
    for (let back = 0; back <= passed; back += 0.5)
      this.#sweep(x - back * cos, y - back * sin, cos, sin, reach);
  }

  #sweep(x: number, y: number, cos: number, sin: number, reach: number): void {
    const cell = this.#cell;
    // Nothing lies farther off than the far corner of the grid.
    const most = Math.min(reach / cell, Math.abs(x) + Math.abs(y) + this.#columns + this.#rows);
    for (let across = -most; across <= most; across += 0.5) {
      const column = Math.round(x - across * sin);
      const row = Math.round(y + across * cos);
      if (column < 0 || row < 0 || column >= this.#columns || row >= this.#rows) continue;
      if (Math.abs((row - y) * cos - (column - x) * sin) <= most)
        this.#swept[row * this.#columns + column] = 1;
    }
  }

  summarise(): SurveyCoverage {
    let [inside, swept] = [0, 0];
    const columnAt = (x: number): number => Math.ceil((x - this.#low.x) / this.#cell - 0.5);
    for (let row = 0; row < this.#rows; row++) {
      for (const [from, to] of spansAt(this.polygon, this.#low.y + (row + 0.5) * this.#cell)) {
        for (let column = columnAt(from), end = columnAt(to); column < end; column++) {
          inside += 1;
          swept += this.#swept[row * this.#columns + column] ?? 0;
        }
      }
    }
    return { area: round(areaInside(this.polygon), 1), coverage: round(swept / (inside || 1), 4) };
  }
}

/** Measures how much of each survey's polygon the sidescan swept, from where the vehicle really was. */
export class Coverage {
  readonly #finished: SurveyCoverage[] = [];
  #mosaic: Mosaic | undefined;
  /** The greatest altitude at which the sidescan was on but too high to reach the floor; 0 if it never was. */
  outOfReach = 0;

  constructor(private readonly slantRange: number) {}

  /** A survey of the same polygon as the last, such as a retry or a cross-hatch, adds to its coverage. */
  begin(polygon: Polygon): void {
    if (JSON.stringify(polygon) === JSON.stringify(this.#mosaic?.polygon)) return;
    if (this.#mosaic) this.#finished.push(this.#mosaic.summarise());
    this.#mosaic = this.#finished.length < MAX_SURVEYS ? new Mosaic(polygon) : undefined;
  }

  /** The floor is taken to be level across the swath. */
  observe(truth: Readonly<Truth>): void {
    if (truth.altitude < this.slantRange)
      this.#mosaic?.ping(truth, Math.sqrt(this.slantRange ** 2 - truth.altitude ** 2));
    else if (this.#mosaic) this.outOfReach = Math.max(this.outOfReach, truth.altitude);
  }

  list(): SurveyCoverage[] {
    return this.#mosaic ? [...this.#finished, this.#mosaic.summarise()] : this.#finished;
  }
}
