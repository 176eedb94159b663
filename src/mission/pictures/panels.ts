import { round } from "../../basics/units.ts";
import type { Point2 } from "../../basics/vectors.ts";
import { INK, label, line, PAPER } from "./drawing.ts";
import type { Bitmap, Shape } from "./drawing.ts";
import { LETTER_WIDTH } from "./lettering.ts";
import type { MapView, Visit } from "./map-view.ts";

/** Room around a panel for its title and the numbers of its axes. */
export const MARGIN = { left: 84, top: 28, right: 24, bottom: 30 };
const FRAME = 0x9aa5b1;

export interface Bounds {
  minX: number;
  minY: number;
  maxX: number;
  maxY: number;
}

export function boundsAround(points: readonly Point2[], margin: number): Bounds {
  const bounds = { minX: Infinity, minY: Infinity, maxX: -Infinity, maxY: -Infinity };
  for (const { x, y } of points) widen(bounds, x, y, margin);
  return bounds;
}

export function widen(bounds: Bounds, x: number, y: number, margin: number): void {
  bounds.minX = Math.min(bounds.minX, x - margin);
  bounds.minY = Math.min(bounds.minY, y - margin);
  bounds.maxX = Math.max(bounds.maxX, x + margin);
  bounds.maxY = Math.max(bounds.maxY, y + margin);
}

/** A rectangle of the map, seen from above, at a place in the picture. `scale` is pixels in a metre. */
export class Panel {
  readonly width: number;
  readonly height: number;

  constructor(
    readonly bounds: Bounds,
    readonly scale: number,
    readonly corner: Point2,
  ) {
    this.width = Math.ceil((bounds.maxX - bounds.minX) * scale);
    this.height = Math.ceil((bounds.maxY - bounds.minY) * scale);
  }

  pixelOf({ x, y }: Point2): Point2 {
    const { corner, bounds, scale } = this;
    return { x: corner.x + (x - bounds.minX) * scale, y: corner.y + (bounds.maxY - y) * scale };
  }

  holds({ x, y }: Point2): boolean {
    const { minX, minY, maxX, maxY } = this.bounds;
    return x >= minX && x <= maxX && y >= minY && y <= maxY;
  }

  /** The tiles from `low` up to `high`. Adds the swatches that show to `used`. */
  paint(view: MapView, low: number, high: number, used: Set<number>): Bitmap {
    const { width, height, scale } = this;
    const { minX, maxY } = this.bounds;
    const side = view.cellSize * scale;
    const shown = new Int16Array(width * height).fill(-1);
    const visit: Visit = (x, y, z, swatch): void => {
      if (z < low || z >= high) return;
      const left = Math.round((x - minX) * scale - side / 2);
      const top = Math.round((maxY - y) * scale - side / 2);
      // The small excess closes the seams that rounding would leave between tiles.
      const right = Math.min(width, Math.max(left + 1, Math.round((x - minX) * scale + side / 2 + 1e-3)));
      const bottom = Math.min(height, Math.max(top + 1, Math.round((maxY - y) * scale + side / 2 + 1e-3)));
      for (let row = Math.max(0, top); row < bottom; row++)
        for (let pixel = row * width + Math.max(0, left); pixel < row * width + right; pixel++)
          if (swatch > (shown[pixel] ?? 0)) shown[pixel] = swatch;
    };
    view.eachBackdrop?.(visit);
    view.eachTile(visit);
    const colours = new Uint32Array(shown.length);
    shown.forEach((swatch, pixel): void => {
      if (swatch !== shown[pixel - 1]) used.add(swatch);
      colours[pixel] = swatch < 0 ? PAPER : (view.swatches[swatch]?.colour ?? PAPER);
    });
    return { width, height, colours };
  }

  /** Its border and title, with metres marked along two sides. */
  frame(title: string): Shape[] {
    const { minX, minY, maxX, maxY } = this.bounds;
    const [left, top] = [this.corner.x - 0.5, this.corner.y - 0.5];
    const [right, bottom] = [left + this.width + 1, top + this.height + 1];
    const rule = (x0: number, y0: number, x1: number, y1: number, colour = FRAME): Shape =>
      line(
        [
          { x: x0, y: y0 },
          { x: x1, y: y1 },
        ],
        1,
        colour,
      );
    return [
      rule(left, top, right, top),
      rule(left, bottom, right, bottom),
      rule(left, top, left, bottom),
      rule(right, top, right, bottom),
      label(left, top - 8, title),
      ...this.#marks(minX, maxX).flatMap((value): Shape[] => {
        const { x } = this.pixelOf({ x: value, y: 0 });
        const text = String(value);
        return [
          rule(x, bottom, x, bottom + 4, INK),
          label(x - (text.length * LETTER_WIDTH) / 2 + 1, bottom + 19, text),
        ];
      }),
      ...this.#marks(minY, maxY).flatMap((value): Shape[] => {
        const { y } = this.pixelOf({ x: 0, y: value });
        const text = String(value);
        return [rule(left - 4, y, left, y, INK), label(left - 7 - text.length * LETTER_WIDTH, y + 5, text)];
      }),
    ];
  }

  /** Round numbers, far enough apart to be read. */
  #marks(from: number, to: number): number[] {
    const least = 80 / this.scale;
    const power = 10 ** Math.floor(Math.log10(least));
    const step = power * ([1, 2, 5].find((factor): boolean => factor * power >= least) ?? 10);
    const first = Math.ceil(from / step);
    const length = Math.max(0, Math.floor(to / step) - first + 1);
    return Array.from({ length }, (_, index): number => round((first + index) * step, 6));
  }
}
