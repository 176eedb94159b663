import type { Point, Sheet, Stroke } from "./sheet.ts";
import { toScreen, type View } from "./view.ts";

/** Something on the map, with its entry in the legend. */
export interface Layer {
  readonly name: string;
  /** What the legend adds to the name, such as a range. */
  readonly detail?: string;
  /** Draws its sample, in a box of `SWATCH`. */
  swatch(sheet: Sheet): void;
  draw(sheet: Sheet, view: View, time: number): void;
  /** For a layer of the backdrop that changes now and then: a value that changes when it does. */
  editionAt?(time: number): number | string;
}

export const SWATCH = [22, 16] as const;
export const SWATCH_MIDDLE = [11, 8] as const;
export const SWATCH_BOX = [
  [1, 2],
  [21, 2],
  [21, 14],
  [1, 14],
] as const;

export function lineSwatch(stroke: Stroke): Layer["swatch"] {
  return (sheet) =>
    void sheet
      .path([
        [0, 8],
        [SWATCH[0], 8],
      ])
      .stroke(stroke);
}

export function onScreen(view: View, points: readonly Point[]): Point[] {
  return points.map(([x, y]) => toScreen(view, x, y));
}

/** The legend lists only what there is. */
export function ifAny(things: readonly unknown[], layer: Layer): Layer[] {
  return things.length > 0 ? [layer] : [];
}
