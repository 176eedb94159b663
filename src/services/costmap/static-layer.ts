import { centreX, centreY, columnOf, OCCUPIED, rowOf, SLACK, UNSEEN } from "../../basics/occupancy.ts";
import type { OccupancyGrid } from "../../basics/occupancy.ts";
import { clamp } from "../../basics/vectors.ts";
import { combine } from "./combine.ts";
import { FREE, LETHAL, UNKNOWN } from "./costs.ts";
import type { CellRect, CostGrid } from "./costs.ts";
import { defineLayer } from "./layer.ts";
import type { StaticSettings } from "./settings.ts";

type Settings = Required<StaticSettings>;

export const staticLayer = defineLayer<Settings>({
  type: "static",
  defaults: {
    trackUnknownSpace: true,
    unknownCostValue: UNSEEN,
    lethalCostThreshold: OCCUPIED,
    trinaryCostmap: true,
    useMaximum: false,
  },
  create(settings, { map }) {
    const costOfByte = Uint8Array.from({ length: 256 }, (_, byte): number => costOf(byte, settings));
    return {
      paint(grid, cells): void {
        if (map) paintMap(grid, cells, map, costOfByte, settings.useMaximum);
      },
    };
  },
});

/** An occupancy is compared as an unsigned byte, so that -1 and 255 are the same. */
function costOf(byte: number, settings: Settings): number {
  const threshold = clamp(settings.lethalCostThreshold, 0, OCCUPIED);
  if (byte === (settings.unknownCostValue & 0xff)) return settings.trackUnknownSpace ? UNKNOWN : FREE;
  if (byte >= threshold) return LETHAL;
  return settings.trinaryCostmap ? FREE : Math.floor((byte / threshold) * LETHAL + SLACK);
}

/** Each cell takes the pixel under its centre. Cells off the map are left alone. */
function paintMap(
  grid: CostGrid,
  cells: CellRect,
  map: OccupancyGrid,
  costOfByte: Uint8Array,
  useMaximum: boolean,
): void {
  const { costs, width } = grid;
  const { data } = map;
  const aligned = grid.resolution === map.resolution;
  const shift = columnOf(map, centreX(grid, 0));
  for (let j = cells.j0; j < cells.j1; j++) {
    const row = rowOf(map, centreY(grid, j));
    if (row < 0 || row >= map.height) continue;
    for (let i = cells.i0; i < cells.i1; i++) {
      const column = aligned ? i + shift : columnOf(map, centreX(grid, i));
      if (column < 0 || column >= map.width) continue;
      const cost = costOfByte[(data[row * map.width + column] ?? UNSEEN) & 0xff] ?? UNKNOWN;
      const index = j * width + i;
      costs[index] = useMaximum ? combine("maximum", costs[index] ?? UNKNOWN, cost) : cost;
    }
  }
}
