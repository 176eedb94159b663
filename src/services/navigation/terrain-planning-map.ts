import type { Area } from "../../basics/area.ts";
import type { SurfaceMap } from "../../basics/surface-map.ts";
import { norm } from "../../basics/vectors.ts";
import type { Point2, Pose } from "../../basics/vectors.ts";
import { FREE } from "../costmap/costs.ts";
import type { Lattice } from "../planner/lattice.ts";
import { WORK_PER_TICK } from "../planner/planner.ts";
import type { PlannerSettings } from "../planner/settings.ts";
import { TerrainLattice } from "../planner/terrain/lattice.ts";
import { TerrainMap } from "../planner/terrain/map.ts";
import { Class, Type } from "../planner/terrain/nodes.ts";
import type { Sliced } from "../sliced.ts";
import type { Hazard } from "./guard.ts";
import { LIMITS_MARGIN } from "./limits-layer.ts";
import type { PlanningMap } from "./planning-map.ts";
import { isOnLevel } from "./surroundings.ts";
import type { Surroundings } from "./surroundings.ts";

const COSTS_PER_TICK = 15_000;
const EDGES_PER_TICK = 100_000;

/** Plans on the levels of a point cloud, with the costmap laid over the one that the vehicle is on. */
export class TerrainPlanningMap implements PlanningMap {
  readonly #map: TerrainMap;
  readonly #lattice: TerrainLattice;
  /** How many nodes have been held against the limits. */
  #fenced = 0;

  constructor(
    surface: SurfaceMap,
    private readonly surroundings: Surroundings,
    settings: PlannerSettings,
    private readonly area: Area | undefined,
  ) {
    this.#map = new TerrainMap(surface, settings);
    this.#lattice = new TerrainLattice(this.#map);
  }

  *refresh(pose: Readonly<Pose>): Sliced<Lattice> {
    while (this.#lattice.prepare(WORK_PER_TICK, pose) > 0) yield;
    yield* this.#applyLimits();
    const { grid } = this.surroundings;
    const copy = { ...grid, costs: grid.costs.slice() };
    const rows = Math.ceil(COSTS_PER_TICK / grid.width);
    for (let j0 = 0; j0 < grid.height; j0 += rows, yield)
      this.#map.applyCosts(copy, { i0: 0, i1: grid.width, j0, j1: Math.min(grid.height, j0 + rows) }, pose.z);
    // An open edge has no floor beside it, so its costs would fall on the deck below.
    const { nodes } = this.#map;
    for (let node = 0; node < nodes.count; node++)
      if (!isOnLevel(nodes.height(node), pose.z)) nodes.costs[node] = FREE;
    this.#map.revision++;
    return this.#lattice;
  }

  levelsAt({ x, y }: Readonly<Point2>): number[] {
    const { surface, nodes } = this.#map;
    return nodes
      .at(surface.cellX(x), surface.cellY(y))
      .filter((node): boolean => nodes.classes[node] === Class.free)
      .map((node): number => nodes.height(node));
  }

  /** A cell counts as the disc inside it, since what spoils a cell seldom fills it. */
  hazardsNear(pose: Readonly<Pose>, reach: number): Hazard[] {
    const { surface, nodes, ground, settings } = this.#map;
    // A condition may ask before any plan has been made.
    const isFlooded = this.#map.finished && nodes.count > 0;
    const rise = Math.tan(settings.maxSlope);
    const hazards: Hazard[] = [];
    for (let row = surface.cellY(pose.y - reach); row <= surface.cellY(pose.y + reach); row++)
      for (let column = surface.cellX(pose.x - reach); column <= surface.cellX(pose.x + reach); column++) {
        const [x, y] = [surface.centreX(column), surface.centreY(row)];
        const within = this.#map.reach + rise * norm(x - pose.x, y - pose.y);
        const isFree = isFlooded
          ? nodes.classes[nodes.nearest(column, row, pose.z, within)] === Class.free
          : ground
              .levelsAt(column, row)
              .some((z): boolean => Math.abs(z - pose.z) <= within && !ground.isOccupied(column, row, z));
        if (!isFree) hazards.push({ x, y, radius: surface.cellSize / 2 });
      }
    return hazards;
  }

  /** The costmap reaches only one level, and only so far, but the limits hold on all. */
  *#applyLimits(): Sliced {
    const { area } = this;
    if (!area) return;
    const { nodes, surface } = this.#map;
    const perTick = Math.ceil(EDGES_PER_TICK / area.edges);
    while (this.#fenced < nodes.count) {
      const node = this.#fenced++;
      const centre = { x: surface.centreX(nodes.cellX(node)), y: surface.centreY(nodes.cellY(node)) };
      if (area.clearance(centre) < LIMITS_MARGIN + surface.cellSize / 2) nodes.types[node] = Type.obstacle;
      if (this.#fenced % perTick === 0) yield;
    }
  }
}
