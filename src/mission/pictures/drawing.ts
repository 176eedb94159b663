import type { Point2 } from "../../basics/vectors.ts";

/** 0xRRGGBB. */
export type Colour = number;

export const PAPER: Colour = 0xffffff;
export const INK: Colour = 0x1f2933;

/** One colour for each pixel, row by row from the top. */
export interface Bitmap {
  readonly width: number;
  readonly height: number;
  readonly colours: Uint32Array;
}

/** In pixels, with y downwards. A line has round ends, so a line of one point is a dot. */
export type Shape =
  | { readonly kind: "bitmap"; readonly at: Point2; readonly bitmap: Bitmap }
  | {
      readonly kind: "line";
      readonly points: readonly Point2[];
      readonly width: number;
      readonly colour: Colour;
    }
  /** `at` is the left end of its baseline. */
  | { readonly kind: "text"; readonly at: Point2; readonly text: string };

/** Later shapes lie over earlier ones. */
export interface Drawing {
  readonly width: number;
  readonly height: number;
  readonly shapes: readonly Shape[];
}

export function line(points: readonly Point2[], width: number, colour: Colour): Shape {
  return { kind: "line", points, width, colour };
}

export function label(x: number, y: number, text: string): Shape {
  return { kind: "text", at: { x, y }, text };
}

/** From `from` at share 0 to `to` at share 1. */
export function blend(from: Colour, to: Colour, share: number): Colour {
  const channel = (shift: number): number =>
    Math.round(((from >> shift) & 0xff) * (1 - share) + ((to >> shift) & 0xff) * share) << shift;
  return channel(16) | channel(8) | channel(0);
}
