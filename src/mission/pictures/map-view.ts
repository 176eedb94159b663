import type { CostGrid } from "../../services/costmap/costs.ts";
import { HIGHEST_PASSABLE, INSCRIBED, LETHAL, UNKNOWN } from "../../services/costmap/costs.ts";
import { centreX, centreY } from "../../basics/occupancy.ts";
import { blend } from "./drawing.ts";
import type { Colour } from "./drawing.ts";

export interface Swatch {
  readonly colour: Colour;
  /** Only those with a name are in the legend. */
  readonly name?: string;
}

export type Visit = (x: number, y: number, z: number, swatch: number) => void;

/** A map as square tiles, ready to be drawn. */
export interface MapView {
  readonly cellSize: number;
  /** Where tiles share a pixel, the later swatch shows, so that a thin wall is never lost. */
  readonly swatches: readonly Swatch[];
  /** The rising heights at which one level ends and the next starts. */
  readonly cuts: readonly number[];
  readonly eachTile: (visit: Visit) => void;
  /** Tiles that are drawn if they are near the others, so that a stray point cannot shrink the map. */
  readonly eachBackdrop?: (visit: Visit) => void;
}

const SHADES = 16;

export function costView(grid: CostGrid): MapView {
  const shades = Array.from({ length: SHADES }, (_, shade): Swatch => {
    const name = shade === 0 ? "low cost" : shade === SHADES - 1 ? "high cost" : undefined;
    return { colour: blend(0xfdf3c8, 0xe9b44c, shade / (SHADES - 1)), ...(name && { name }) };
  });
  const swatchOf = Uint8Array.from({ length: 256 }, (_, cost): number => {
    if (cost === UNKNOWN) return 1;
    if (cost === LETHAL) return SHADES + 3;
    if (cost === INSCRIBED) return SHADES + 2;
    return cost === 0 ? 0 : 2 + Math.min(SHADES - 1, Math.floor((SHADES * cost) / HIGHEST_PASSABLE));
  });
  return {
    cellSize: grid.resolution,
    swatches: [
      { colour: 0xf7f9f7, name: "free" },
      { colour: 0xc4cad1, name: "unknown" },
      ...shades,
      { colour: 0xd9988f, name: "too near an obstacle" },
      { colour: 0x3a3f47, name: "obstacle" },
    ],
    cuts: [],
    eachTile: (visit): void => {
      for (let row = 0, index = 0; row < grid.height; row++)
        for (let column = 0; column < grid.width; column++)
          visit(centreX(grid, column), centreY(grid, row), 0, swatchOf[grid.costs[index++] ?? 0] ?? 0);
    },
  };
}

/** The fewest heights that part each pair of surfaces which lie one above the other. */
export function cutsBetween(stacked: readonly (readonly [low: number, high: number])[]): number[] {
  const cuts: number[] = [];
  for (const [low, high] of stacked.toSorted((a, b) => a[1] - b[1]))
    // A little below the upper one, so that an uneven deck stays in one piece.
    if ((cuts.at(-1) ?? -Infinity) <= low) cuts.push(high - Math.min(0.3, (high - low) / 2));
  return cuts;
}
