import type { CostGrid } from "../costmap/costs.ts";
import { CostmapLattice } from "../planner/flat/costmap-lattice.ts";
import type { Lattice } from "../planner/lattice.ts";
import { WORK_PER_TICK } from "../planner/planner.ts";
import type { PlannerSettings } from "../planner/settings.ts";
import type { Sliced } from "../sliced.ts";
import type { Hazard } from "./guard.ts";
import type { PlanningMap } from "./planning-map.ts";
import type { Surroundings } from "./surroundings.ts";

/** Plans on a copy of the costmap. */
export class FlatPlanningMap implements PlanningMap {
  #copied: CostGrid;
  #lattice: CostmapLattice;

  constructor(
    private readonly surroundings: Surroundings,
    settings: PlannerSettings,
  ) {
    this.#copied = surroundings.grid;
    this.#lattice = new CostmapLattice(copyOf(this.#copied), settings);
  }

  *refresh(): Sliced<Lattice> {
    const { grid } = this.surroundings;
    const changed = this.surroundings.takeChanged();
    if (grid !== this.#copied) this.#lattice = this.#lattice.on(copyOf((this.#copied = grid)));
    else if (changed) {
      this.#lattice.grid.costs.set(grid.costs);
      this.#lattice.changed(changed);
    }
    while (this.#lattice.prepare(WORK_PER_TICK) > 0) yield;
    return this.#lattice;
  }

  levelsAt(): number[] {
    return [];
  }

  hazardsNear(): Hazard[] {
    return [];
  }
}

function copyOf(grid: CostGrid): CostGrid {
  return { ...grid, costs: grid.costs.slice() };
}
