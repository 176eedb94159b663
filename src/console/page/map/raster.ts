import type { Raster } from "../../story/story.ts";
import { colourOf } from "../colours.ts";
import { element } from "../dom.ts";
import { unpack } from "../unpack.ts";
import { SWATCH_BOX, type Layer } from "./layer.ts";
import type { Sheet } from "./sheet.ts";
import { toScreen, type View } from "./view.ts";

export type Rgba = readonly [red: number, green: number, blue: number, alpha: number];
/** The colour of a byte; undefined leaves the cell clear. */
export type Palette = (byte: number) => Rgba | undefined;

const KEPT_PICTURES = 24;
const pictures = new Map<Raster, { theme: string; canvas: HTMLCanvasElement }>();

/** Between two of the theme's colours. */
export function blend(from: string, to = from, share = 0, alpha = 1): Rgba {
  return mixed(colourOf(from), colourOf(to), share, alpha);
}

/** Between two colours that are written as #rgb or #rrggbb. */
export function mixed(from: string, to: string, share: number, alpha = 1): Rgba {
  const ends = [from, to].map((hex) => (hex.length === 4 ? hex.replace(/\w/g, "$&$&") : hex));
  const channel = (at: number): number => {
    const [a = 0, b = 0] = ends.map((hex) => parseInt(hex.slice(at, at + 2), 16));
    return a + (b - a) * share;
  };
  return [channel(1), channel(3), channel(5), 255 * alpha];
}

export function drawRaster(
  sheet: Sheet,
  view: View,
  raster: Raster,
  palette: Palette,
  isSmooth = false,
): void {
  const { origin, cell, width, height } = raster;
  if (width === 0 || height === 0) return;
  const size = cell * view.scale;
  const { context } = sheet;
  context.save();
  context.translate(...toScreen(view, ...origin));
  context.scale(size, -size);
  // Cells smaller than a pixel are blended, or thin walls would drop out.
  context.imageSmoothingEnabled = isSmooth || size * devicePixelRatio < 1.5;
  context.imageSmoothingQuality = size < 1 ? "high" : "low";
  context.drawImage(pictureOf(raster, palette), 0, 0);
  context.restore();
}

function pictureOf(raster: Raster, palette: Palette): HTMLCanvasElement {
  const [kept, theme] = [pictures.get(raster), colourOf("panel")];
  const canvas = kept?.theme === theme ? kept.canvas : painted(raster, palette);
  // A map keeps the order of insertion, so its first entry is the one least lately used.
  pictures.delete(raster);
  pictures.set(raster, { theme, canvas });
  for (const oldest of pictures.keys()) if (pictures.size > KEPT_PICTURES) pictures.delete(oldest);
  return canvas;
}

function painted({ bytes, width, height }: Raster, palette: Palette): HTMLCanvasElement {
  const table = Uint8ClampedArray.from(
    Array.from({ length: 256 }, (_, byte) => palette(byte) ?? [0, 0, 0, 0]).flat(),
  );
  const colours = new Uint32Array(table.buffer);
  const image = new ImageData(width, height);
  const pixels = new Uint32Array(image.data.buffer);
  unpack(bytes).forEach((byte, index) => (pixels[index] = colours[byte] ?? 0));
  const canvas = element("canvas", { width: String(width), height: String(height) });
  canvas.getContext("2d")?.putImageData(image, 0, 0);
  return canvas;
}

/** The colours of some bytes, side by side. */
export function paletteSwatch(palette: Palette, bytes: readonly number[]): Layer["swatch"] {
  return (sheet) => {
    const width = 20 / bytes.length;
    bytes.forEach((byte, index) => {
      const [red, green, blue, alpha] = palette(byte) ?? [0, 0, 0, 0];
      sheet.context.fillStyle = `rgb(${red} ${green} ${blue} / ${alpha / 255})`;
      sheet.context.fillRect(1 + index * width, 2, width, 12);
    });
    sheet.path(SWATCH_BOX, true).stroke({ colour: "line", width: 1 });
  };
}
