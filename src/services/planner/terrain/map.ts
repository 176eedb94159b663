import { SortieError } from "../../../basics/diagnostics.ts";
import { columnOf, rowOf, SLACK } from "../../../basics/occupancy.ts";
import type { SurfaceMap } from "../../../basics/surface-map.ts";
import { type CellRect, type CostGrid, FREE, LETHAL, UNKNOWN } from "../../costmap/costs.ts";
import type { PlanPose } from "../lattice.ts";
import { checkPlannerSettings, type PlannerSettings } from "../settings.ts";
import { Flood } from "./flood.ts";
import { Ground } from "./ground.ts";
import { Class, LINK_X, LINK_Y, NODE_CLASSES, NODE_TYPES, Nodes, Type } from "./nodes.ts";
import type { NodeClass, NodeType } from "./nodes.ts";

/** A pose is on a node if it is within this many of the highest steps of it. */
const MATCHING_STEPS = 1.5;

const COSTS_READ_PER_UNIT = 16;

export type Place = Omit<PlanPose, "yaw">;

export interface TerrainNode {
  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly cellX: number;
  readonly cellY: number;
  readonly slope: number;
  readonly uphill: number;
  /** In the obstacle map. */
  readonly class: NodeClass;
  /** In the traversability map. */
  readonly type: NodeType;
  readonly cost: number;
}

/** The ground that can be reached from some origins: an obstacle map and a traversability map on the same nodes. */
export class TerrainMap {
  readonly nodes: Nodes;
  readonly ground: Ground;
  /** How far in height a pose may be from its node. */
  readonly reach: number;
  /** Changes whenever a body that fitted somewhere may no longer, or the reverse. */
  revision = 0;
  private readonly flood: Flood;
  /** The last costmap, for nodes that are made after it was applied. */
  private weighing: { grid: CostGrid; height: number } | undefined;
  private weighed = 0;

  /** Throws SortieError if a setting is wrong, or does not suit the surface map. */
  constructor(
    readonly surface: SurfaceMap,
    readonly settings: Readonly<PlannerSettings>,
  ) {
    const [error] = checkPlannerSettings(settings);
    if (error) throw new SortieError("bad-option", error.message);
    if (surface.cellSize !== settings.gridResolution) {
      const message = `gridResolution is ${settings.gridResolution} m, but the map's cells are ${surface.cellSize} m.`;
      throw new SortieError("bad-option", message, "Build the map with the planner's gridResolution.");
    }
    this.nodes = new Nodes(surface.tops.length, surface.columns.count);
    this.ground = new Ground(surface, settings);
    this.flood = new Flood(surface, this.ground, this.nodes, settings);
    this.reach = MATCHING_STEPS * settings.maxStepHeight;
  }

  /** Whether the types are final. */
  get finished(): boolean {
    return this.flood.finished && this.weighed === this.nodes.count;
  }

  /**
   * Has `advance` flood from a place too, unless it is on the map already or has no ground.
   * Without a z, it is on the lowest level. Returns the height of its ground.
   */
  addOrigin(place: Place): number {
    const { surface, ground, nodes } = this;
    const [cellX, cellY] = [surface.cellX(place.x), surface.cellY(place.y)];
    const z = place.z === undefined ? ground.lowestLevel(cellX, cellY) : place.z - this.settings.distToGround;
    if (!surface.contains(cellX, cellY) || !Number.isFinite(z)) return z;
    let node = nodes.nearest(cellX, cellY, z, this.reach);
    if (node < 0) {
      const height = ground.footing(cellX, cellY, z, this.reach);
      if (Number.isNaN(height)) return z;
      node = this.flood.nodeNear(cellX, cellY, height);
    }
    if (nodes.classes[node] !== Class.free) this.floodAround(node);
    return z;
  }

  /** Does about `work` of the search's units of work. Returns how many, which is 0 once the map is finished. */
  advance(work: number): number {
    if (this.finished) return 0;
    const { nodes, weighing } = this;
    let used = 1 + this.flood.advance(work);
    if (!weighing) this.weighed = nodes.count;
    for (; weighing && used < work && this.weighed < nodes.count; this.weighed++) {
      this.weigh(nodes.cellX(this.weighed), nodes.cellY(this.weighed), weighing.grid, weighing.height);
      used +=
        2 + Math.floor((this.surface.cellSize / weighing.grid.resolution + 1) ** 2 / COSTS_READ_PER_UNIT);
    }
    this.revision++;
    return used;
  }

  /** The node that a place is on, or -1. Without a z, it is on the level nearest `height`. */
  nodeAt({ x, y, z }: Place, height = 0): number {
    const [cellX, cellY] = [this.surface.cellX(x), this.surface.cellY(y)];
    if (z === undefined) return this.levelNear(cellX, cellY, height);
    return this.nodes.nearest(cellX, cellY, z - this.settings.distToGround, this.reach);
  }

  node(node: number): TerrainNode {
    const { nodes, surface } = this;
    const [cellX, cellY] = [nodes.cellX(node), nodes.cellY(node)];
    return {
      x: surface.centreX(cellX),
      y: surface.centreY(cellY),
      z: nodes.height(node),
      cellX,
      cellY,
      slope: nodes.slopes[node] ?? 0,
      uphill: nodes.uphill(node),
      class: NODE_CLASSES[nodes.classes[node] ?? Class.unknown] ?? "unknown",
      type: NODE_TYPES[nodes.types[node] ?? Type.unset] ?? "UNSET",
      cost: nodes.costs[node] ?? FREE,
    };
  }

  /**
   * Copies a rectangle of a costmap onto the level nearest `height`; other levels keep their costs.
   * A node takes the highest known cost over its cell. Returns whether any node's cost changed.
   */
  applyCosts(grid: CostGrid, { i0, j0, i1, j1 }: CellRect, height: number): boolean {
    this.weighing = { grid, height };
    const { surface } = this;
    const { originX, originY, resolution } = grid;
    const lastX = Math.min(surface.width - 1, surface.cellX(originX + i1 * resolution - SLACK));
    const lastY = Math.min(surface.height - 1, surface.cellY(originY + j1 * resolution - SLACK));
    const firstX = Math.max(0, surface.cellX(originX + i0 * resolution + SLACK));
    let changed = false;
    for (let y = Math.max(0, surface.cellY(originY + j0 * resolution + SLACK)); y <= lastY; y++) {
      for (let x = firstX; x <= lastX; x++) changed = this.weigh(x, y, grid, height) || changed;
    }
    return changed;
  }

  /** On every level. */
  clearCosts(): void {
    this.weighing = undefined;
    this.nodes.costs.fill(FREE, 0, this.nodes.count);
    this.revision++;
  }

  /** Only free nodes spread, so the way out of an obstacle needs origins beside it. */
  private floodAround(node: number): void {
    const { nodes } = this;
    for (const [direction, dx] of LINK_X.entries()) {
      const [x, y] = [nodes.cellX(node) + dx, nodes.cellY(node) + (LINK_Y[direction] ?? 0)];
      if (!Number.isNaN(this.ground.near(x, y, nodes.height(node))))
        this.flood.nodeNear(x, y, nodes.height(node));
    }
  }

  /** The cell's node nearest a height; or -1 if it has none, or if a nearer level has no node there. */
  private levelNear(cellX: number, cellY: number, height: number): number {
    const node = this.nodes.nearest(cellX, cellY, height, Infinity);
    if (node < 0) return node;
    const above = this.nodes.height(node) - height;
    const apart = Math.abs(above) - this.settings.robotHeight - this.settings.maxStepHeight;
    if (apart <= 0) return node;
    // Over a lower node, only a floor at this very height is a level: anything else may be a branch or a roof.
    const another =
      above > 0
        ? this.surface.overlaps(cellX, cellY, height - apart, height + apart)
        : !Number.isNaN(this.ground.near(cellX, cellY, height));
    return another ? -1 : node;
  }

  private weigh(cellX: number, cellY: number, grid: CostGrid, height: number): boolean {
    const node = this.levelNear(cellX, cellY, height);
    if (node < 0) return false;
    const half = this.surface.cellSize / 2 - 1e-6;
    const cost = highestCost(grid, this.surface.centreX(cellX), this.surface.centreY(cellY), half);
    const before = this.nodes.costs[node];
    this.nodes.costs[node] = cost;
    if ((cost === LETHAL) !== (before === LETHAL)) this.revision++;
    return cost !== before;
  }
}

/** Over a square. Unknown counts as free, since the cloud says what is there. */
function highestCost(grid: CostGrid, x: number, y: number, half: number): number {
  const firstColumn = Math.max(0, columnOf(grid, x - half));
  const lastColumn = Math.min(grid.width - 1, columnOf(grid, x + half));
  const lastRow = Math.min(grid.height - 1, rowOf(grid, y + half));
  let highest = FREE;
  for (let row = Math.max(0, rowOf(grid, y - half)); row <= lastRow; row++) {
    for (let column = firstColumn; column <= lastColumn; column++) {
      const cost = grid.costs[row * grid.width + column] ?? FREE;
      if (cost > highest && cost !== UNKNOWN) highest = cost;
    }
  }
  return highest;
}
