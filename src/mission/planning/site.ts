import type { PointCloud } from "../../basics/cloud.ts";
import { buildSurfaceMap } from "../../basics/surface-map.ts";
import { Costmap } from "../../services/costmap/costmap.ts";
import { HIGHEST_PASSABLE, INSCRIBED, LETHAL } from "../../services/costmap/costs.ts";
import type { CostGrid } from "../../services/costmap/costs.ts";
import { CostmapLattice } from "../../services/planner/flat/costmap-lattice.ts";
import type { Motion } from "../../services/planner/flat/motion.ts";
import { SbplLattice } from "../../services/planner/flat/sbpl-lattice.ts";
import type { SbplMap } from "../../services/planner/flat/sbpl-lattice.ts";
import { Planner } from "../../services/planner/planner.ts";
import { primitivesFrom } from "../../services/planner/primitives/generate.ts";
import { headingIndex } from "../../services/planner/primitives/primitive.ts";
import type { PlannerSettings } from "../../services/planner/settings.ts";
import { TerrainLattice } from "../../services/planner/terrain/lattice.ts";
import { TerrainMap } from "../../services/planner/terrain/map.ts";
import type { Stretch } from "../pictures/draw-plan.ts";
import { costView } from "../pictures/map-view.ts";
import type { MapView } from "../pictures/map-view.ts";
import { terrainView } from "../pictures/terrain-view.ts";
import type { Setup } from "./setup.ts";

/** A map of any kind, ready to be planned on and drawn. */
export interface Site {
  readonly planner: Planner;
  /** Of a cloud, it shows the ground that plans have reached so far. */
  readonly view: () => MapView;
  /** Those that start at the heading nearest `yaw`. */
  readonly motions: (yaw: number) => Stretch[];
}

/** Throws SortieError if the settings do not suit the map. */
export function siteOf({ map, settings, costmap, primitives }: Setup): Site {
  if (map.kind === "cloud") return cloudSite(map.cloud, settings);
  if (map.kind === "sbpl" && primitives) {
    const lattice = new SbplLattice(map.sbpl, primitives.set);
    return flatSite(lattice, sbplGrid(map.sbpl), settings);
  }
  const grid = map.kind === "sbpl" ? sbplGrid(map.sbpl) : new Costmap(costmap, { map: map.grid }).grid;
  return flatSite(new CostmapLattice(grid, settings, { primitives: primitives?.set }), grid, settings);
}

function flatSite(lattice: SbplLattice | CostmapLattice, grid: CostGrid, settings: PlannerSettings): Site {
  return {
    planner: new Planner(lattice, settings),
    view: (): MapView => costView(grid),
    motions: (yaw): Stretch[] =>
      stretchesOf(lattice.motions[headingIndex(yaw, lattice.motions.length)] ?? []),
  };
}

function cloudSite(cloud: PointCloud, settings: PlannerSettings): Site {
  const surface = buildSurfaceMap(cloud, settings.gridResolution, settings.gapSize);
  const terrain = surface && new TerrainMap(surface, settings);
  return {
    planner: new Planner(terrain && new TerrainLattice(terrain), settings),
    view: (): MapView =>
      terrain
        ? terrainView(terrain)
        : { cellSize: 1, swatches: [], cuts: [], eachTile: (): void => undefined },
    motions: (yaw): Stretch[] => stretchesOf(primitivesFrom(headingIndex(yaw, settings.numAngles), settings)),
  };
}

function stretchesOf(motions: readonly Pick<Motion, "kind" | "samples">[]): Stretch[] {
  return motions.map(({ kind, samples }) => ({
    type: kind,
    samples: samples.map((each) => ({ ...each, z: 0 })),
  }));
}

/** With the costs that a costmap would give its cells. */
function sbplGrid({
  width,
  height,
  resolution,
  costs,
  obstacleThreshold,
  inscribedThreshold,
}: SbplMap): CostGrid {
  const converted = costs.map((cost): number =>
    cost >= obstacleThreshold
      ? LETHAL
      : cost >= inscribedThreshold
        ? INSCRIBED
        : Math.min(cost, HIGHEST_PASSABLE),
  );
  return { width, height, resolution, originX: 0, originY: 0, costs: converted };
}
