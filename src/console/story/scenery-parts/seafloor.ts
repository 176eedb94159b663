import { seafloorOf, type World } from "../../../vehicle/world.ts";
import { extentOf, frameOver, packRelief, spanOf } from "../pack.ts";
import type { Relief } from "../scenery.ts";
import type { XY } from "../story.ts";

const CELLS_ACROSS = 256;
/** In metres: room for a vehicle that drifts or overshoots. */
const LEAST_MARGIN = 20;

/** The floor under and around some places. A grid may be far larger than the mission. */
export function seafloorAround(world: World, places: readonly XY[]): Relief {
  const extent = extentOf(places.flatMap(([x, y]): number[] => [x, y, 0]));
  const frame = frameOver(extent, CELLS_ACROSS, Math.max(LEAST_MARGIN, spanOf(extent) / 2));
  const { origin, cell, width, height } = frame;
  const { chart, seafloorDepth } = world;
  const depthAt = seafloorOf(world);
  const depths = new Float64Array(width * height).map((_, index): number => {
    const x = origin[0] + ((index % width) + 0.5) * cell;
    const y = origin[1] + (Math.floor(index / width) + 0.5) * cell;
    const isPlane = !chart || (seafloorDepth !== undefined && !chart.spans(x, y));
    return isPlane || chart.isSoundedAt(x, y) ? depthAt(x, y) : NaN;
  });
  return packRelief(frame, depths);
}
