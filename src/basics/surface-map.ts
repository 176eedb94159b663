import { CellTable } from "./cell-table.ts";
import type { PointCloud } from "./cloud.ts";

/** No place on Earth has a larger coordinate. Scanners write such values for a missing return. */
export const MAX_CLOUD_COORDINATE = 100_000_000;

/** A surface map as plain numbers, to store or to restore. */
export interface SurfaceData {
  readonly cellSize: number;
  /** The corner of cell (0, 0). */
  readonly originX: number;
  readonly originY: number;
  /** In cells. */
  readonly width: number;
  readonly height: number;
  /** The cells that hold points, each of which is a column. */
  readonly columns: CellTable;
  /** Column c has the patches from `firstPatch[c]` to before `firstPatch[c + 1]`, lowest first. */
  readonly firstPatch: Int32Array;
  readonly bottoms: Float64Array;
  readonly tops: Float64Array;
  /** Points left out, by the reader or for being no real place. */
  readonly skipped: number;
}

/** A grid whose cells hold patches: runs of points with no vertical gap. A floor is a thin patch, a wall a tall one. */
export class SurfaceMap implements SurfaceData {
  readonly cellSize: number;
  readonly originX: number;
  readonly originY: number;
  readonly width: number;
  readonly height: number;
  readonly columns: CellTable;
  readonly firstPatch: Int32Array;
  readonly bottoms: Float64Array;
  readonly tops: Float64Array;
  readonly skipped: number;

  constructor(data: SurfaceData) {
    this.cellSize = data.cellSize;
    this.originX = data.originX;
    this.originY = data.originY;
    this.width = data.width;
    this.height = data.height;
    this.columns = data.columns;
    this.firstPatch = data.firstPatch;
    this.bottoms = data.bottoms;
    this.tops = data.tops;
    this.skipped = data.skipped;
  }

  cellX(x: number): number {
    return Math.floor((x - this.originX) / this.cellSize);
  }

  cellY(y: number): number {
    return Math.floor((y - this.originY) / this.cellSize);
  }

  centreX(cellX: number): number {
    return this.originX + (cellX + 0.5) * this.cellSize;
  }

  centreY(cellY: number): number {
    return this.originY + (cellY + 0.5) * this.cellSize;
  }

  contains(cellX: number, cellY: number): boolean {
    return cellX >= 0 && cellY >= 0 && cellX < this.width && cellY < this.height;
  }

  /** Lowest first. It allocates, so loops use the two methods below. */
  patchesAt(cellX: number, cellY: number): { bottom: number; top: number; height: number }[] {
    const column = this.columns.find(cellX, cellY);
    if (column < 0) return [];
    const first = this.firstPatch[column] ?? 0;
    return Array.from(this.bottoms.subarray(first, this.firstPatch[column + 1]), (bottom, index) => {
      const top = this.tops[first + index] ?? bottom;
      return { bottom, top, height: (bottom + top) / 2 };
    });
  }

  /** The height of the cell's patch nearest `z`, among those within `reach` and no thicker than `thickest`; or NaN. */
  groundNear(cellX: number, cellY: number, z: number, reach: number, thickest: number): number {
    const column = this.columns.find(cellX, cellY);
    if (column < 0) return NaN;
    let nearest = NaN;
    let least = Infinity;
    const end = this.firstPatch[column + 1] ?? 0;
    for (let patch = this.firstAbove(column, z - reach); patch < end; patch++) {
      const bottom = this.bottoms[patch] ?? 0;
      if (bottom > z + reach) break;
      const top = this.tops[patch] ?? 0;
      const off = Math.abs((bottom + top) / 2 - z);
      if (top - bottom > thickest || off > reach || off >= least) continue;
      least = off;
      nearest = (bottom + top) / 2;
    }
    return nearest;
  }

  /** Whether a patch of the cell reaches into the open band between two heights. */
  overlaps(cellX: number, cellY: number, low: number, high: number): boolean {
    const column = this.columns.find(cellX, cellY);
    if (column < 0) return false;
    const end = this.firstPatch[column + 1] ?? 0;
    let patch = this.firstAbove(column, low);
    if (patch < end && this.tops[patch] === low) patch++;
    return patch < end && (this.bottoms[patch] ?? 0) < high;
  }

  /** The column's lowest patch whose top is at or above `z`. */
  private firstAbove(column: number, z: number): number {
    let low = this.firstPatch[column] ?? 0;
    let high = this.firstPatch[column + 1] ?? 0;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((this.tops[middle] ?? 0) < z) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

/** The thickest patch that is ground rather than wall: a step, or the steepest slope across a cell's diagonal. */
export function thickestGround(cellSize: number, maxStepHeight: number, maxSlope: number): number {
  return Math.max(maxStepHeight, cellSize * Math.SQRT2 * Math.tan(maxSlope));
}

/** Nothing, if the cloud has no usable point. Time and memory follow the points, not the area that they span. */
export function buildSurfaceMap(
  cloud: PointCloud,
  cellSize: number,
  gapSize: number,
): SurfaceMap | undefined {
  const { xyz, count } = cloud;
  const { minX, minY, maxX, maxY, usable } = boundsOf(cloud);
  if (usable === 0) return undefined;
  const [originX, originY] = [minX - cellSize / 2, minY - cellSize / 2];

  const columns = new CellTable();
  const columnOf = new Int32Array(count).fill(-1);
  for (let point = 0; point < count; point++) {
    if (!isUsable(xyz, point)) continue;
    columnOf[point] = columns.add(
      Math.floor(((xyz[3 * point] ?? 0) - originX) / cellSize),
      Math.floor(((xyz[3 * point + 1] ?? 0) - originY) / cellSize),
    );
  }
  return new SurfaceMap({
    cellSize,
    originX,
    originY,
    width: Math.trunc((maxX - minX) / cellSize + 2),
    height: Math.trunc((maxY - minY) / cellSize + 2),
    columns,
    ...cutIntoPatches(heightsByColumn(xyz, columnOf, columns.count), gapSize),
    skipped: cloud.skipped + count - usable,
  });
}

function isUsable(xyz: PointCloud["xyz"], point: number): boolean {
  return (
    Math.abs(xyz[3 * point] ?? NaN) <= MAX_CLOUD_COORDINATE &&
    Math.abs(xyz[3 * point + 1] ?? NaN) <= MAX_CLOUD_COORDINATE &&
    Math.abs(xyz[3 * point + 2] ?? NaN) <= MAX_CLOUD_COORDINATE
  );
}

function boundsOf({ xyz, count }: PointCloud): Record<"minX" | "minY" | "maxX" | "maxY" | "usable", number> {
  let [minX, minY, maxX, maxY, usable] = [Infinity, Infinity, -Infinity, -Infinity, 0];
  for (let point = 0; point < count; point++) {
    if (!isUsable(xyz, point)) continue;
    const x = xyz[3 * point] ?? 0;
    const y = xyz[3 * point + 1] ?? 0;
    if (x < minX) minX = x;
    if (x > maxX) maxX = x;
    if (y < minY) minY = y;
    if (y > maxY) maxY = y;
    usable++;
  }
  return { minX, minY, maxX, maxY, usable };
}

interface Heights {
  heights: Float64Array;
  /** Where each column's heights end. */
  ends: Int32Array;
}

/** A counting sort. */
function heightsByColumn(xyz: PointCloud["xyz"], columnOf: Int32Array, columns: number): Heights {
  const next = new Int32Array(columns + 1);
  for (let point = 0; point < columnOf.length; point++) {
    const column = columnOf[point] ?? -1;
    if (column >= 0) next[column + 1] = (next[column + 1] ?? 0) + 1;
  }
  for (let column = 0; column < columns; column++) {
    next[column + 1] = (next[column + 1] ?? 0) + (next[column] ?? 0);
  }
  const heights = new Float64Array(next[columns] ?? 0);
  for (let point = 0; point < columnOf.length; point++) {
    const column = columnOf[point] ?? -1;
    if (column < 0) continue;
    const at = next[column] ?? 0;
    heights[at] = xyz[3 * point + 2] ?? 0;
    next[column] = at + 1;
  }
  return { heights, ends: next.subarray(0, columns) };
}

function cutIntoPatches(
  { heights, ends }: Heights,
  gapSize: number,
): Pick<SurfaceData, "firstPatch" | "bottoms" | "tops"> {
  const firstPatch = new Int32Array(ends.length + 1);
  const tops = new Float64Array(heights.length);
  let patches = 0;
  for (let column = 0, at = 0; column < ends.length; column++) {
    const end = ends[column] ?? 0;
    if (end - at > 1) heights.subarray(at, end).sort();
    for (let below = -Infinity; at < end; at++) {
      const z = heights[at] ?? 0;
      // The bottoms overwrite heights that have been read.
      if (z - below >= gapSize) heights[patches++] = z;
      tops[patches - 1] = below = z;
    }
    firstPatch[column + 1] = patches;
  }
  return { firstPatch, bottoms: heights.slice(0, patches), tops: tops.slice(0, patches) };
}
