import type { Area } from "../../basics/area.ts";
import { centreX, centreY } from "../../basics/occupancy.ts";
import { INSCRIBED, LETHAL } from "../costmap/costs.ts";
import { defineLayer } from "../costmap/layer.ts";
import type { LayerDefinition } from "../costmap/layer.ts";

export const LIMITS_LAYER = "limits";
/** How far inside the limits a plan keeps the vehicle's centre. */
export const LIMITS_MARGIN = 0.15;

/** Forbids the vehicle's centre the cells outside the fence or in a keep-out area, and those close to them. */
export function limitsLayer(area: Area): LayerDefinition {
  return defineLayer({
    type: LIMITS_LAYER,
    defaults: {},
    create: () => ({
      paint(grid, { i0, j0, i1, j1 }): void {
        const { costs, width, resolution } = grid;
        for (let row = j0; row < j1; row++)
          for (let column = i0; column < i1;) {
            const spare = area.clearance({ x: centreX(grid, column), y: centreY(grid, row) }) - LIMITS_MARGIN;
            // The answer cannot change within that distance.
            const end = Math.min(i1, column + Math.max(1, Math.floor(Math.abs(spare) / resolution)));
            for (let index = row * width + column; spare < 0 && index < row * width + end; index++)
              if (costs[index] !== LETHAL) costs[index] = INSCRIBED;
            column = end;
          }
      },
    }),
  });
}
