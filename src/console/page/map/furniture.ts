// What every chart has: a grid with its coordinates, a scale bar and north.
import type { Sheet } from "./sheet.ts";
import { boxOf, lengthText, roundLength, toScreen, type View } from "./view.ts";

const GRID_PIXELS = 130;

function gridOf(view: View): { columns: [number, number][]; rows: [number, number][] } {
  const step = roundLength(view.scale, GRID_PIXELS);
  const [west, south, east, north] = boxOf(view);
  const between = (low: number, high: number): number[] =>
    Array.from({ length: Math.floor(high / step) - Math.ceil(low / step) + 1 }, (_, index) =>
      Number(((Math.ceil(low / step) + index) * step).toFixed(6)),
    );
  return {
    columns: between(west, east).map((x) => [x, Math.round(toScreen(view, x, 0)[0]) + 0.5]),
    rows: between(south, north).map((y) => [y, Math.round(toScreen(view, 0, y)[1]) + 0.5]),
  };
}

export function drawGrid(sheet: Sheet, view: View): void {
  const { columns, rows } = gridOf(view);
  const stroke = { colour: "muted", width: 1, alpha: 0.18 };
  for (const [, left] of columns)
    sheet
      .path([
        [left, 0],
        [left, view.height],
      ])
      .stroke(stroke);
  for (const [, top] of rows)
    sheet
      .path([
        [0, top],
        [view.width, top],
      ])
      .stroke(stroke);
}

export function drawMargins(sheet: Sheet, view: View): void {
  const { columns, rows } = gridOf(view);
  const metres = roundLength(view.scale, GRID_PIXELS);
  const [right, bottom] = [view.width - 12, view.height - 9];
  const left = right - metres * view.scale;
  for (const [x, at] of columns)
    if (at > 30 && at < left - 24) sheet.label(String(x), [at, bottom], "muted", "center");
  for (const [y, at] of rows) if (at > 46 && at < bottom - 14) sheet.label(String(y), [4, at], "muted");

  sheet.path([
    [left, bottom - 5],
    [left, bottom + 1],
    [right, bottom + 1],
    [right, bottom - 5],
  ]);
  sheet.stroke({ colour: "panel", width: 5 }).stroke({ colour: "ink", width: 2 });
  sheet.label(lengthText(metres), [(left + right) / 2, bottom - 8], "ink", "center");

  sheet
    .path(
      [
        [14, 5],
        [20, 22],
        [14, 18],
        [8, 22],
      ],
      true,
    )
    .stroke({ colour: "panel", width: 3 })
    .fill("ink");
  sheet.label("N", [14, 30], "ink", "center");
}
