import uPlot from "uplot";
import type { Happening, Run } from "../../story/story.ts";
import { colourOf, memberColour } from "../colours.ts";
import { element } from "../dom.ts";
import { blend } from "../map/raster.ts";
import { roundLength } from "../map/view.ts";
import { clock, TIME_STEPS } from "../shell/words.ts";
import { annotate } from "./annotations.ts";
import { rangeOf, type Curve, type Quantity } from "./quantities.ts";

const FONT = "12px system-ui, sans-serif";
/** Members are told apart by these as well as by colour. */
const MEMBER_DASHES = [[], [9, 3], [2, 2], [9, 3, 2, 3], [14, 3], [5, 5]];
const HALF_DIGIT_PIXELS = 3.5;
export const TIME_AXIS_PIXELS = 18;

export function styleOf({ kind, member }: Curve): { colour: string; width: number; dash: number[] } {
  if (kind === "seafloor") return { colour: "warn", width: 1, dash: [] };
  if (kind === "true") return { colour: "ink", width: 1, dash: [5, 4] };
  return { colour: memberColour(member), width: 2, dash: MEMBER_DASHES[member % MEMBER_DASHES.length] ?? [] };
}

/** One quantity against time. The cursor is an element over the canvas, so moving it draws nothing. */
export class Plot {
  readonly #chart: uPlot;
  readonly #cursor = element("div", { class: "plots-cursor" });
  #quantity: Quantity;
  #seconds = 1;
  #events: readonly Happening[] = [];

  constructor(
    box: HTMLElement,
    quantity: Quantity,
    run: Run,
    { hasTimeAxis, hasSigns }: { hasTimeAxis: boolean; hasSigns: boolean },
    seek: (time: number) => void,
  ) {
    this.#quantity = quantity;
    const axis = {
      stroke: colourOf("muted"),
      font: FONT,
      gap: 3,
      ticks: { show: false },
      grid: { stroke: tinted("line", 0.45), width: 1 },
    };
    const options: uPlot.Options = {
      width: box.clientWidth,
      height: box.clientHeight,
      padding: [6, 14, hasTimeAxis ? 0 : 3, 0],
      legend: { show: false },
      cursor: { show: false },
      select: { show: false, left: 0, top: 0, width: 0, height: 0 },
      scales: {
        x: { time: false, range: () => [0, this.#seconds] },
        y: { dir: quantity.isDownwards ? -1 : 1, range: () => rangeOf(this.#quantity) },
      },
      axes: [
        {
          ...axis,
          size: hasTimeAxis ? TIME_AXIS_PIXELS : 0,
          space: 58,
          incrs: TIME_STEPS,
          values: (chart, times) =>
            times.map((time) => (hasTimeAxis && fitsAt(chart, time) ? clock(time) : "")),
        },
        {
          ...axis,
          size: 34,
          splits: (chart, _, least, most) => ticks(least, most, chart.bbox.height / uPlot.pxRatio),
        },
      ],
      series: [{}, ...quantity.curves.map((curve) => seriesOf(curve))],
      hooks: { draw: [(chart): void => annotate(chart, this.#quantity, this.#events, hasSigns)] },
    };
    this.#chart = new uPlot(options, this.#dataOf(run), box);

    const { over } = this.#chart;
    over.append(this.#cursor);
    const seekTo = ({ clientX }: PointerEvent): void =>
      seek(((clientX - over.getBoundingClientRect().left) / over.clientWidth) * this.#seconds);
    over.addEventListener("pointerdown", (event) => {
      if (event.button !== 0) return;
      over.setPointerCapture(event.pointerId);
      // A finger may be about to scroll the page.
      if (event.pointerType !== "touch") seekTo(event);
    });
    for (const type of ["pointermove", "pointerup"] as const)
      over.addEventListener(type, (event) => {
        if (over.hasPointerCapture(event.pointerId)) seekTo(event);
      });
  }

  /** For the same curves, grown longer. */
  update(quantity: Quantity, run: Run): void {
    this.#quantity = quantity;
    this.#chart.setData(this.#dataOf(run));
  }

  point(time: number): void {
    this.#cursor.style.left = `${100 * Math.min(1, time / this.#seconds)}%`;
  }

  resize(width: number, height: number): void {
    if (width !== this.#chart.width || height !== this.#chart.height) this.#chart.setSize({ width, height });
  }

  destroy(): void {
    this.#chart.destroy();
  }

  #dataOf(run: Run): uPlot.AlignedData {
    this.#seconds = Math.max(1, run.seconds);
    this.#events = run.events;
    const { curves } = this.#quantity;
    const tables = run.members.flatMap(({ samples }, member): uPlot.AlignedData[] => {
      const own = curves.filter((curve) => curve.member === member).map(({ values }) => values);
      return own.length > 0 ? [[samples.time, ...own]] : [];
    });
    return tables.length === 1 && tables[0] ? tables[0] : uPlot.join(tables);
  }
}

/** The last label on the time axis is left out if the edge would cut it. */
function fitsAt(chart: uPlot, time: number): boolean {
  const room = chart.width - chart.bbox.left / uPlot.pxRatio - chart.valToPos(time, "x");
  return room >= clock(time).length * HALF_DIGIT_PIXELS;
}

function tinted(name: string, alpha: number): string {
  return `rgb(${blend(name).slice(0, 3).join(" ")} / ${alpha})`;
}

function seriesOf(curve: Curve): uPlot.Series {
  const { colour: name, width, dash } = styleOf(curve);
  const line = {
    stroke: colourOf(name),
    width,
    dash: dash.map((each) => each * uPlot.pxRatio),
    points: { show: false },
  };
  if (curve.kind !== "seafloor") return line;
  return { ...line, fill: tinted(name, 0.22), fillTo: ({ scales }) => scales.y?.max ?? 0 };
}

/** Round values, as close as their labels allow. */
function ticks(least: number, most: number, pixels: number): number[] {
  const step = roundLength(pixels / (most - least), Math.max(34, pixels / 2.5));
  const values = [];
  for (let count = Math.ceil(least / step); count * step <= most; count++) values.push(count * step + 0);
  return values;
}
