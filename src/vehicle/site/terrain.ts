import type { PointCloud } from "../../basics/cloud.ts";
import { centreX, centreY, columnOf, rowOf, type GridShape } from "../../basics/occupancy.ts";
import { buildSurfaceMap, thickestGround, type SurfaceMap } from "../../basics/surface-map.ts";
import { clamp, norm } from "../../basics/vectors.ts";
import type { GroundProfile } from "../media.ts";
import { CellWalk, clearanceOnGrid } from "./cells.ts";
import type { Outline } from "./outline.ts";
import type { Ray, Site } from "./site.ts";

/** The sizes of cell to try, in metres. The first that the cloud is dense enough to fill is taken. */
const CELL_SIZES = [0.1, 0.15, 0.2, 0.3, 0.5];

/** A cloud fills a grid if this share of its cells have a neighbour on every side. */
const FILLED = 0.6;

/** Points closer than this above one another, in metres, are one solid. */
const LEAST_GAP = 0.25;

/** A wheel rests on the ground within this many metres of it, so it rolls over smaller holes in a scan. */
const BRIDGE = 0.2;

/** In metres: the widest gap in a scan that is taken for unseen floor, unless there are points this far under it. */
const WIDEST_HOLE = 1.2;
const PIT_DEPTH = 2;

const ACROSS = [
  [1, 0],
  [0, 1],
  [1, 1],
  [1, -1],
] as const;

/** The steepest ground that is still ground, as a slope. Anything steeper is a wall. */
const STEEPEST = 1;

/** Undefined if the cloud has no usable point. */
export function terrainOf(cloud: PointCloud, profile: GroundProfile): Site | undefined {
  let map: SurfaceMap | undefined;
  for (const cellSize of CELL_SIZES) {
    map = buildSurfaceMap(cloud, cellSize, Math.max(LEAST_GAP, 1.5 * cellSize));
    if (!map || isFilled(map)) break;
  }
  return map && new Terrain(map, profile);
}

function isFilled({ columns }: SurfaceMap): boolean {
  let surrounded = 0;
  for (let column = 0; column < columns.count; column++) {
    const [x, y] = [columns.x(column), columns.y(column)];
    const least = Math.min(
      columns.find(x - 1, y),
      columns.find(x + 1, y),
      columns.find(x, y - 1),
      columns.find(x, y + 1),
    );
    if (least >= 0) surrounded++;
  }
  return surrounded >= FILLED * columns.count;
}

/** The levels of a point cloud. What is ground and what is wall depends on where the vehicle stands. */
class Terrain implements Site {
  readonly #grid: GridShape;
  readonly #walk: CellWalk;
  readonly #ray: Ray = { x: 0, y: 0, z: 0, height: 0, cos: 1, sin: 0 };
  readonly #thickest: number;
  readonly #maxStep: number;
  readonly #height: number;
  /** How far the ground may rise or fall from one cell to the next. */
  readonly #stride: number;
  readonly #headroom: number;
  /** For each column, the plain floor that a ray last crossed. */
  readonly #levels: Float64Array;

  constructor(
    private readonly map: SurfaceMap,
    { ground, body }: GroundProfile,
  ) {
    const { width, height, cellSize, originX, originY } = map;
    this.#grid = { width, height, resolution: cellSize, originX, originY };
    this.#walk = new CellWalk(this.#grid);
    this.#thickest = thickestGround(cellSize, ground.maxStep, ground.maxSlope);
    this.#maxStep = ground.maxStep;
    this.#height = body.height;
    this.#headroom = Math.max(body.height, 2 * ground.maxStep);
    this.#levels = new Float64Array(map.columns.count).fill(NaN);
    this.#stride = Math.max(ground.maxStep, cellSize * STEEPEST) + 0.01;
  }

  get surface(): SurfaceMap {
    return this.map;
  }

  /** A mean of the cells around, weighted by nearness, so that the steps of a scan are smoothed as tyres do. */
  groundAt(x: number, y: number, z: number): number {
    const { map } = this;
    const grid = this.#grid;
    const radius = BRIDGE + map.cellSize / 2;
    const reach = this.#maxStep + 2 * BRIDGE;
    let [sum, weights] = [0, 0];
    for (let row = rowOf(grid, y - radius); row <= rowOf(grid, y + radius); row++) {
      for (let column = columnOf(grid, x - radius); column <= columnOf(grid, x + radius); column++) {
        const weight = radius - norm(centreX(grid, column) - x, centreY(grid, row) - y);
        const height = weight > 0 ? this.#groundIn(column, row, z, reach) : NaN;
        if (Number.isNaN(height)) continue;
        sum += weight * height;
        weights += weight;
      }
    }
    return weights > 0 ? sum / weights : this.#acrossHole(columnOf(grid, x), rowOf(grid, y), z, reach);
  }

  /** A scanned floor can be as thick as a low wall. If its top is within a step, that is what a wheel touches. */
  #groundIn(cellX: number, cellY: number, z: number, reach: number): number {
    const { map } = this;
    const thin = map.groundNear(cellX, cellY, z, reach, this.#thickest);
    const column = Number.isNaN(thin) ? map.columns.find(cellX, cellY) : -1;
    if (column < 0) return thin;
    for (let patch = map.firstPatch[column] ?? 0; patch < (map.firstPatch[column + 1] ?? 0); patch++) {
      const rise = (map.tops[patch] ?? 0) - z;
      if (rise >= -reach && rise <= this.#stride) return z + rise;
    }
    return NaN;
  }

  /** A hole, unlike an edge, has ground on both sides. One that shows something lower is a real pit. */
  #acrossHole(column: number, row: number, z: number, reach: number): number {
    const { map } = this;
    if (map.overlaps(column, row, z - PIT_DEPTH, z - reach)) return NaN;
    for (const [east, north] of ACROSS) {
      const most = WIDEST_HOLE / (map.cellSize * norm(east, north));
      const rim = (way: number): readonly [cells: number, height: number] => {
        for (let cells = 1; cells <= most; cells++) {
          const height = this.#groundIn(column + way * cells * east, row + way * cells * north, z, reach);
          if (!Number.isNaN(height)) return [cells, height];
        }
        return [Infinity, NaN];
      };
      const [[before, low], [after, high]] = [rim(-1), rim(1)];
      if (before + after <= most) return low + ((high - low) * before) / (before + after);
    }
    return NaN;
  }

  cast(ray: Readonly<Ray>, range: number): number {
    return this.#trace(ray, range) ? this.#walk.distance : Infinity;
  }

  clearance(outline: Outline, most: number): number {
    const { map } = this;
    const grid = this.#grid;
    const ray = this.#ray;
    const { x, y, z } = outline;
    Object.assign(ray, { x, y, z, height: this.#height });
    return clearanceOnGrid(grid, outline, most, (column, row): boolean => {
      const [east, north] = [centreX(grid, column) - x, centreY(grid, row) - y];
      const range = norm(east, north);
      if (!map.overlaps(column, row, z + this.#maxStep, z + this.#height)) return false;
      if (range === 0) return false;
      // It may be the ground itself, further up a ramp.
      ray.cos = east / range;
      ray.sin = north / range;
      return this.#trace(ray, range);
    });
  }

  /** The height of the cell's floor if it is plain, within a step of `z`, and has nothing near it; otherwise NaN. */
  #levelIn(cellX: number, cellY: number, z: number): number {
    const { columns, firstPatch, bottoms, tops } = this.map;
    const column = columns.find(cellX, cellY);
    if (column < 0) return NaN;
    if (Math.abs((this.#levels[column] ?? NaN) - z) <= this.#maxStep) return this.#levels[column] ?? NaN;
    const [first, end] = [firstPatch[column] ?? 0, firstPatch[column + 1] ?? 0];
    for (let patch = first; patch < end; patch++) {
      const [bottom, top] = [bottoms[patch] ?? 0, tops[patch] ?? 0];
      const middle = (bottom + top) / 2;
      if (Math.abs(middle - z) > this.#maxStep) continue;
      const isAlone =
        (patch === first || (tops[patch - 1] ?? 0) < middle - 2 * this.#maxStep) &&
        (patch + 1 === end || (bottoms[patch + 1] ?? 0) > middle + this.#headroom);
      return isAlone && top - bottom <= this.#maxStep ? (this.#levels[column] = middle) : NaN;
    }
    return NaN;
  }

  /** Follows the ground under a ray, up and down whatever can be driven. Returns whether it stopped at a wall. */
  #trace(ray: Readonly<Ray>, range: number): boolean {
    const { map } = this;
    const walk = this.#walk;
    let { z } = ray;
    let groundSeenAt = 0;
    const low = Math.max(this.#maxStep, this.#thickest / 2);
    const high = Math.max(ray.height, low + 0.01);
    walk.start(ray);
    while (walk.next(range)) {
      const { column, row, distance } = walk;
      const level = this.#levelIn(column, row, z);
      if (!Number.isNaN(level) && high <= this.#headroom) {
        z = level;
        groundSeenAt = distance;
        continue;
      }
      const unseen = clamp(distance - groundSeenAt - 1.5 * map.cellSize, 0, BRIDGE);
      const reach = this.#stride + unseen * STEEPEST;
      const ground = this.#groundIn(column, row, z, reach);
      if (!Number.isNaN(ground)) {
        z = ground;
        groundSeenAt = distance;
      }
      if (map.overlaps(column, row, z + low, z + high)) return true;
    }
    return false;
  }
}
