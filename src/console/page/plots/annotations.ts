import uPlot from "uplot";
import type { Happening } from "../../story/story.ts";
import { drawMark, FAILSAFE, FAULT, markOf } from "../map/marks.ts";
import { Sheet } from "../map/sheet.ts";
import type { Quantity } from "./quantities.ts";

const LABEL_HEIGHT = 13;

/** Draws the limits, each with its label, and the moments of faults and failsafes. */
export function annotate(
  chart: uPlot,
  { limits, isDownwards }: Quantity,
  events: readonly Happening[],
): void {
  const ratio = uPlot.pxRatio;
  const sheet = new Sheet(chart.ctx.canvas);
  const [left, top] = [chart.bbox.left / ratio, chart.bbox.top / ratio];
  const [right, bottom] = [left + chart.bbox.width / ratio, top + chart.bbox.height / ratio];
  chart.ctx.save();
  chart.ctx.scale(ratio, ratio);

  for (const mark of [FAULT, FAILSAFE]) {
    let last = -Infinity;
    for (const event of events) {
      const x = left + chart.valToPos(event.time, "x");
      if (markOf(event) !== mark || x - last < 4) continue;
      last = x;
      sheet
        .path([
          [x, top],
          [x, bottom],
        ])
        .stroke({ colour: mark.colour, width: 1, dash: [2, 2] });
      // At opposite ends, since a failsafe often follows its fault at once.
      drawMark(sheet, mark, [x, mark === FAULT ? top + 4 : bottom - 3]);
    }
  }

  let [end, lastRow] = [right - 4, -Infinity];
  for (const { value, label } of limits.toSorted((a, b) => a.value - b.value)) {
    const y = top + chart.valToPos(value, "y");
    const isOnScale = y >= top && y <= bottom;
    if (isOnScale)
      sheet
        .path([
          [left, y],
          [right, y],
        ])
        .stroke({ colour: "bad", width: 1.25, dash: [7, 4] });
    const row = Math.min(Math.max(y, top + 3), bottom - 5);
    const text = isOnScale ? label : `${label} ${isDownwards ? "↓" : "↑"}`;
    if (Math.abs(row - lastRow) >= LABEL_HEIGHT) end = right - 14;
    sheet.label(text, [end, row], "bad", "right");
    end -= chart.ctx.measureText(text).width + 10;
    lastRow = row;
  }
  chart.ctx.restore();
}
