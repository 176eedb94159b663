import uPlot from "uplot";
import type { Happening } from "../../story/story.ts";
import { drawMark, markOf } from "../map/marks.ts";
import { Sheet } from "../map/sheet.ts";
import type { Quantity } from "./quantities.ts";

/** Left, top, right and bottom, in CSS pixels. */
type Area = readonly [number, number, number, number];

const HALF_LABEL = 7;
const LEAST_MARK_GAP = 8;
const LABEL_PLACES = [1, 0, 0.5, 0.75, 0.25];

/** Draws the limits, each with its label, and a line at each fault and failsafe; with `hasSigns`, their signs too. */
export function annotate(
  chart: uPlot,
  quantity: Quantity,
  events: readonly Happening[],
  hasSigns: boolean,
): void {
  const { ctx, bbox } = chart;
  const ratio = uPlot.pxRatio;
  const sheet = new Sheet(ctx.canvas);
  const [left, top] = [bbox.left / ratio, bbox.top / ratio];
  const [right, bottom] = [left + bbox.width / ratio, top + bbox.height / ratio];
  const taken: Area[] = [];
  ctx.save();
  ctx.scale(ratio, ratio);

  for (const type of ["fault", "failsafe"]) {
    let last = -Infinity;
    for (const event of events.filter((each) => each.type === type)) {
      const [x, mark] = [left + chart.valToPos(event.time, "x"), markOf(event)];
      if (x - last < LEAST_MARK_GAP) continue;
      last = x;
      sheet
        .path([
          [x, top],
          [x, bottom],
        ])
        .stroke({ colour: mark.colour, width: 1, dash: [2, 2] });
      // One under the other, since a failsafe often follows its fault at once.
      if (hasSigns) drawMark(sheet, mark, [x, top + (type === "fault" ? 4 : 17)]);
      taken.push([x - 6, top, x + 6, bottom]);
    }
  }

  const labels = quantity.limits.map(({ value, label }) => {
    const y = top + chart.valToPos(value, "y");
    const isOnScale = y >= top && y <= bottom;
    const text = isOnScale ? label : `${label} ${quantity.isDownwards ? "↓" : "↑"}`;
    const [row, width] = [Math.min(Math.max(y, top + 3), bottom - 4), sheet.widthOf(text) + 6];
    const area = LABEL_PLACES.map((share): Area => {
      const start = left + 2 + (right - left - width - 4) * share;
      return [start, row - HALF_LABEL, start + width, row + HALF_LABEL];
    })
      .map((each) => ({ each, cost: clutter(chart, each, taken) }))
      .reduce((best, other) => (other.cost < best.cost ? other : best)).each;
    // Twice, as two labels on one another are worse than a label on a line.
    taken.push(area, area);
    const stroke = { colour: "bad", width: 1.25, dash: [7, 4] };
    if (isOnScale) {
      sheet
        .path([
          [left, y],
          [area[0], y],
        ])
        .stroke(stroke);
      sheet
        .path([
          [area[2], y],
          [right, y],
        ])
        .stroke(stroke);
    }
    return { text, at: [area[0] + 3, row] as const };
  });
  for (const { text, at } of labels) sheet.label(text, at, "bad");
  ctx.restore();
}

/** How much a label there would hide: 1 for each thing that is taken, and the share of each curve that runs through it. */
function clutter(chart: uPlot, [left, top, right, bottom]: Area, taken: readonly Area[]): number {
  const { data, bbox } = chart;
  const crossed = taken.filter(
    (area) => area[0] < right && area[2] > left && area[1] < bottom && area[3] > top,
  );
  const [across, down] = [bbox.left / uPlot.pxRatio, bbox.top / uPlot.pxRatio];
  const [first, last] = [chart.posToIdx(left - across), chart.posToIdx(right - across)];
  const [a, b] = [chart.posToVal(top - down, "y"), chart.posToVal(bottom - down, "y")];
  let hidden = 0;
  for (const values of data.slice(1))
    for (let index = first; index <= last; index++) {
      const value = values[index];
      if (value != null && (value - a) * (value - b) <= 0) hidden++;
    }
  return crossed.length + hidden / (last - first + 1);
}
