import { buildSurfaceMap } from "../../src/basics/surface-map.ts";
import { Planner } from "../../src/services/planner/planner.ts";
import { DEFAULT_PLANNER_SETTINGS, type PlannerSettings } from "../../src/services/planner/settings.ts";
import { TerrainLattice } from "../../src/services/planner/terrain/lattice.ts";
import { TerrainMap } from "../../src/services/planner/terrain/map.ts";

export function cloudOf(points: number[][]) {
  return { count: points.length, xyz: Float64Array.from(points.flat()), skipped: 0 };
}

/** A point every 0.1 m from (0, 0), at each of the heights that `heights` gives for the place. */
export function sampled(
  width: number,
  depth: number,
  heights: (x: number, y: number) => number[] = () => [0],
) {
  const points = [];
  for (let i = 0; i <= Math.round(width * 10); i++) {
    for (let j = 0; j <= Math.round(depth * 10); j++) {
      for (const z of heights(i / 10, j / 10)) points.push([i / 10, j / 10, z]);
    }
  }
  return points;
}

/** The heights of the points of a wall. */
export function wall(foot = 0) {
  return Array.from({ length: 12 }, (_, index) => foot + index * 0.08);
}

export function terrainOf(points: number[][], changes: Partial<PlannerSettings> = {}) {
  const settings = { ...DEFAULT_PLANNER_SETTINGS, ...changes };
  const surface = buildSurfaceMap(cloudOf(points), settings.gridResolution, settings.gapSize)!;
  const map = new TerrainMap(surface, settings);
  const lattice = new TerrainLattice(map);
  return { settings, surface, map, lattice, planner: new Planner(lattice, settings) };
}

export function nodesOf(map: TerrainMap) {
  return Array.from({ length: map.nodes.count }, (_, node) => map.node(node));
}

export function pose(x: number, y: number, z: number | undefined = undefined, yaw = 0) {
  return { x, y, z, yaw };
}
