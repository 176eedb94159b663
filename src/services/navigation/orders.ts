import type { OccupancyGrid } from "../../basics/occupancy.ts";
import type { SurfaceMap } from "../../basics/surface-map.ts";
import type { LayerDefinition } from "../costmap/layer.ts";
import type { CostmapSettings } from "../costmap/settings.ts";
import type { PlannerSettings } from "../planner/settings.ts";

/** What a vehicle that drives knows before it starts. It has at most one of the two maps. */
export interface NavigationOrders {
  readonly grid?: OccupancyGrid | undefined;
  readonly surface?: SurfaceMap | undefined;
  readonly costmap: CostmapSettings;
  /** The kinds of layer that plugins define. */
  readonly layers: readonly LayerDefinition[];
  readonly planner: PlannerSettings;
}
