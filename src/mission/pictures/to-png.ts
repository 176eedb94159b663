import { createRequire } from "node:module";
import type * as Pngjs from "pngjs";
import { clamp, norm } from "../../basics/vectors.ts";
import type { Point2 } from "../../basics/vectors.ts";
import { blend, INK, PAPER } from "./drawing.ts";
import type { Bitmap, Colour, Drawing } from "./drawing.ts";
import { strokesOf } from "./lettering.ts";

const LETTER_STROKE = 1.3;

export function toPng({ width, height, shapes }: Drawing): Buffer {
  const sheet = { width, height, colours: new Uint32Array(width * height).fill(PAPER) };
  for (const shape of shapes) {
    if (shape.kind === "line") stroke(sheet, shape.points, shape.width, shape.colour);
    else if (shape.kind === "bitmap") paste(sheet, shape.bitmap, shape.at);
    else for (const points of strokesOf(shape.text, shape.at)) stroke(sheet, points, LETTER_STROKE, INK);
  }
  return encodePng(sheet);
}

export function encodePng({ width, height, colours }: Bitmap): Buffer {
  // Loaded on first use, so that a program which draws nothing does not wait for it.
  const { PNG } = createRequire(import.meta.url)("pngjs") as typeof Pngjs;
  const png = new PNG({ width, height });
  colours.forEach((colour, index): void => void png.data.writeUInt32BE(colour * 256 + 0xff, 4 * index));
  return PNG.sync.write(png, { colorType: 2, filterType: 2, deflateStrategy: 0 });
}

function paste(sheet: Bitmap, { width, height, colours }: Bitmap, at: Point2): void {
  for (let row = 0; row < height; row++)
    sheet.colours.set(colours.subarray(row * width, (row + 1) * width), (at.y + row) * sheet.width + at.x);
}

/** Each pixel is inked once, by its distance from the nearest stretch, so that edges are smooth and joints even. */
function stroke(sheet: Bitmap, points: readonly Point2[], width: number, colour: Colour): void {
  const reach = width / 2 + 0.5;
  const cover = new Map<number, number>();
  points.forEach((to, index): void => {
    const from = points[index - 1] ?? to;
    const [dx, dy] = [to.x - from.x, to.y - from.y];
    const [left, right] = span(from.x, to.x, reach, sheet.width);
    const [top, bottom] = span(from.y, to.y, reach, sheet.height);
    for (let y = top; y < bottom; y++)
      for (let x = left; x < right; x++) {
        const [px, py] = [x + 0.5 - from.x, y + 0.5 - from.y];
        const along = clamp((px * dx + py * dy) / (dx * dx + dy * dy || 1), 0, 1);
        const share = Math.min(1, reach - norm(px - along * dx, py - along * dy));
        const pixel = y * sheet.width + x;
        if (share > 0 && share > (cover.get(pixel) ?? 0)) cover.set(pixel, share);
      }
  });
  for (const [pixel, share] of cover)
    sheet.colours[pixel] = blend(sheet.colours[pixel] ?? PAPER, colour, share);
}

function span(a: number, b: number, reach: number, size: number): [number, number] {
  return [Math.max(0, Math.floor(Math.min(a, b) - reach)), Math.min(size, Math.ceil(Math.max(a, b) + reach))];
}
