import { clamp } from "../../../basics/vectors.ts";
import type { XY } from "../../story/story.ts";

/** A window on the map: its middle in metres, its size in CSS pixels, and the pixels to a metre. North is up. */
export interface View {
  readonly x: number;
  readonly y: number;
  readonly scale: number;
  readonly width: number;
  readonly height: number;
}

export type Box = readonly [west: number, south: number, east: number, north: number];

export const NOWHERE: Box = [Infinity, Infinity, -Infinity, -Infinity];

const LEAST_SCALE = 1e-4;
const GREATEST_SCALE = 1000;
/** A vehicle that stays where it is gets this many metres around it. */
const LEAST_FITTED_SPAN = 6;

export function toScreen(view: View, x: number, y: number): XY {
  return [view.width / 2 + (x - view.x) * view.scale, view.height / 2 - (y - view.y) * view.scale];
}

export function toMap(view: View, left: number, top: number): XY {
  return [view.x + (left - view.width / 2) / view.scale, view.y - (top - view.height / 2) / view.scale];
}

/** What is in sight, less a margin in pixels. */
export function boxOf(view: View, margin = 0): Box {
  return [...toMap(view, margin, view.height - margin), ...toMap(view, view.width - margin, margin)];
}

export function including([west, south, east, north]: Box, x: number, y: number): Box {
  return [Math.min(west, x), Math.min(south, y), Math.max(east, x), Math.max(north, y)];
}

export function holds(outer: Box, inner: Box): boolean {
  return outer[0] <= inner[0] && outer[1] <= inner[1] && outer[2] >= inner[2] && outer[3] >= inner[3];
}

export function fitted(box: Box, width: number, height: number, margin: number): View {
  const [west, south, east, north] = box[0] <= box[2] ? box : [0, 0, 0, 0];
  const scale = Math.min(
    (width - 2 * margin) / Math.max(east - west, LEAST_FITTED_SPAN),
    (height - 2 * margin) / Math.max(north - south, LEAST_FITTED_SPAN),
  );
  return { x: (west + east) / 2, y: (south + north) / 2, scale: Math.max(scale, LEAST_SCALE), width, height };
}

/** The map is dragged by so many pixels. */
export function panned(view: View, right: number, down: number): View {
  return { ...view, x: view.x - right / view.scale, y: view.y + down / view.scale };
}

/** What lies under the pixel `about` stays there. */
export function zoomed(view: View, factor: number, about: XY = [view.width / 2, view.height / 2]): View {
  const scaled = { ...view, scale: clamp(view.scale * factor, LEAST_SCALE, GREATEST_SCALE) };
  const [left, top] = toScreen(scaled, ...toMap(view, ...about));
  return panned(scaled, about[0] - left, about[1] - top);
}

/** The longest of 1, 2 or 5 times a power of ten metres that fits in so many pixels. */
export function roundLength(scale: number, pixels: number): number {
  const metres = pixels / scale;
  const power = 10 ** Math.floor(Math.log10(metres));
  return power * ([5, 2].find((digit) => digit * power <= metres) ?? 1);
}

export function lengthText(metres: number): string {
  const [value, unit] = Math.abs(metres) >= 1000 ? [metres / 1000, "km"] : [metres, "m"];
  return `${Number(value.toFixed(6))} ${unit}`;
}
