import { describePosition, formatQuantity, round } from "../basics/units.ts";
import type { Point2 } from "../basics/vectors.ts";
import type { Chart } from "../vehicle/chart.ts";

/** In seconds. */
const INTERVAL = 0.5;

/** Notes when the vehicle is over a floor that the simulator made up, because the depth grid has none there. */
export class ChartWatch {
  #next = 0;
  #seconds = 0;
  #first: string | undefined;

  constructor(private readonly chart: Chart | undefined) {}

  get assumptions(): string[] {
    if (!this.#first) return [];
    const time = formatQuantity(this.#seconds, "duration");
    return [`For ${time} the vehicle was over a floor that the grid does not give, first ${this.#first}.`];
  }

  observe(time: number, position: Readonly<Point2>): void {
    if (!this.chart || time < this.#next) return;
    this.#next += INTERVAL;
    const { x, y } = position;
    if (this.chart.isSoundedAt(x, y)) return;
    this.#seconds += INTERVAL;
    const where = this.chart.spans(x, y) ? "in a gap" : "off its edge";
    this.#first ??= `${where} at ${describePosition(position)}, after ${formatQuantity(round(time, 0), "duration")}`;
  }
}
