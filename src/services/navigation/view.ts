import type { Navigator } from "./navigator.ts";

/** What a leaf may read of the costmap. Costs run from 0 to 252; 253 touches an obstacle, 254 is one, and 255 is unknown. */
export interface CostmapView {
  /** The side of a cell, in metres. */
  readonly resolution: number;
  /** Of all the layers together. */
  costAt(x: number, y: number): number;
  /** Of the ground-integrity layer alone, whether or not it is switched on. */
  groundCostAt(x: number, y: number): number;
}

const NAVIGATORS = new WeakMap<CostmapView, Navigator>();

export function viewOf(navigator: Navigator): CostmapView {
  const { surroundings } = navigator;
  const view: CostmapView = {
    resolution: surroundings.grid.resolution,
    costAt: (x, y) => surroundings.costAt(x, y),
    groundCostAt: (x, y) => surroundings.groundCostAt(x, y),
  };
  NAVIGATORS.set(view, navigator);
  return view;
}

/** For Sortie's own leaves, which do more than look. */
export function navigatorBehind(view: CostmapView | undefined): Navigator | undefined {
  return view && NAVIGATORS.get(view);
}
