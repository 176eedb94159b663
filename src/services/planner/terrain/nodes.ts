import { CellTable, grown } from "../../../basics/cell-table.ts";
import { SortieError } from "../../../basics/diagnostics.ts";

/** The obstacle map: whether a body of the robot's height may be over a node. */
export const NODE_CLASSES = ["free", "blocked", "unknown"] as const;
export type NodeClass = (typeof NODE_CLASSES)[number];
export const Class = { free: 0, blocked: 1, unknown: 2 } as const;

/** The traversability map. A finished map holds no UNSET, and HOLE is never made. */
export const NODE_TYPES = ["UNSET", "TRAVERSABLE", "FRONTIER", "OBSTACLE", "UNKNOWN", "HOLE"] as const;
export type NodeType = (typeof NODE_TYPES)[number];
export const Type = { unset: 0, traversable: 1, frontier: 2, obstacle: 3, unknown: 4 } as const;

/** The eight directions of a link, in the order of the flood. The opposite of d is 7 - d. */
export const LINK_X: readonly number[] = [1, 1, 1, 0, 0, -1, -1, -1];
export const LINK_Y: readonly number[] = [1, 0, -1, 1, -1, 1, 0, -1];

/** The direction of a step to a touching cell. */
export function directionOf(dx: number, dy: number): number {
  const index = 3 * (1 - dx) + (1 - dy);
  return index > 4 ? index - 1 : index;
}

/** The ground at a cell's centre: its height, and how much it rises for each metre east and north. */
export interface Plane {
  height: number;
  riseX: number;
  riseY: number;
}

/** At about 120 bytes each, 1 GB. */
export const MAX_TERRAIN_NODES = 2 ** 23;

const FIRST_ROOM = 1024;

/** One node for each level of each cell that the flood reached. The arrays are replaced as they fill. */
export class Nodes {
  count = 0;
  heights = new Float64Array(FIRST_ROOM);
  risesX = new Float64Array(FIRST_ROOM);
  risesY = new Float64Array(FIRST_ROOM);
  slopes = new Float64Array(FIRST_ROOM);
  classes = new Uint8Array(FIRST_ROOM);
  types = new Uint8Array(FIRST_ROOM);
  /** From a costmap. */
  costs = new Uint8Array(FIRST_ROOM);
  /** At 8 × node + direction: the node there, or -1. A link between free nodes always goes both ways. */
  links = new Int32Array(8 * FIRST_ROOM);

  private readonly cells: CellTable;
  private cellOf = new Int32Array(FIRST_ROOM);
  /** A cell's nodes are a chain from its newest. Both hold a node plus one. */
  private newest = new Int32Array(FIRST_ROOM);
  private older = new Int32Array(FIRST_ROOM);

  /** Growing would stall a tick, and memory costs nothing until it is written, so there is room to spare. */
  constructor(likelyNodes: number, likelyCells: number) {
    this.cells = new CellTable(Math.min(2 * likelyCells, MAX_TERRAIN_NODES));
    this.grow(Math.min(FIRST_ROOM + 2 * likelyNodes, MAX_TERRAIN_NODES));
  }

  cellX(node: number): number {
    return this.cells.x(this.cellOf[node] ?? -1);
  }

  cellY(node: number): number {
    return this.cells.y(this.cellOf[node] ?? -1);
  }

  height(node: number): number {
    return this.heights[node] ?? NaN;
  }

  /** The height of the node's plane, at so many metres from its centre. */
  heightAt(node: number, dx: number, dy: number): number {
    return this.height(node) + (this.risesX[node] ?? 0) * dx + (this.risesY[node] ?? 0) * dy;
  }

  uphill(node: number): number {
    return Math.atan2(this.risesY[node] ?? 0, this.risesX[node] ?? 0);
  }

  link(node: number, direction: number): number {
    return this.links[8 * node + direction] ?? -1;
  }

  /** The nodes of a cell, lowest first. */
  at(cellX: number, cellY: number): number[] {
    const found = [];
    for (let node = this.newestAt(cellX, cellY); node >= 0; node = (this.older[node] ?? 0) - 1)
      found.push(node);
    return found.sort((a, b) => this.height(a) - this.height(b));
  }

  /** The cell's node nearest a height, if it is within `reach`; or -1. */
  nearest(cellX: number, cellY: number, z: number, reach: number): number {
    let best = -1;
    for (let node = this.newestAt(cellX, cellY); node >= 0; node = (this.older[node] ?? 0) - 1) {
      const off = Math.abs(this.height(node) - z);
      if (off <= reach) {
        best = node;
        reach = off;
      }
    }
    return best;
  }

  add(cellX: number, cellY: number, { height, riseX, riseY }: Plane): number {
    if (this.count === this.heights.length) this.grow(Math.min(2 * this.count, MAX_TERRAIN_NODES));
    const node = this.count++;
    const cell = this.cells.add(cellX, cellY);
    this.cellOf[node] = cell;
    this.older[node] = this.newest[cell] ?? 0;
    this.newest[cell] = node + 1;
    this.heights[node] = height;
    this.risesX[node] = riseX;
    this.risesY[node] = riseY;
    this.slopes[node] = Math.atan(Math.sqrt(riseX * riseX + riseY * riseY));
    for (let direction = 0; direction < 8; direction++) this.links[8 * node + direction] = -1;
    return node;
  }

  private newestAt(cellX: number, cellY: number): number {
    const cell = this.cells.find(cellX, cellY);
    return cell < 0 ? -1 : (this.newest[cell] ?? 0) - 1;
  }

  private grow(room: number): void {
    if (this.count === MAX_TERRAIN_NODES) {
      const message = `The terrain has more than ${MAX_TERRAIN_NODES.toLocaleString("en-US")} nodes.`;
      throw new SortieError("size-limit", message, "Raise gridResolution, or crop the cloud.");
    }
    this.heights = grown(this.heights, room);
    this.risesX = grown(this.risesX, room);
    this.risesY = grown(this.risesY, room);
    this.slopes = grown(this.slopes, room);
    this.classes = grown(this.classes, room);
    this.types = grown(this.types, room);
    this.costs = grown(this.costs, room);
    this.links = grown(this.links, 8 * room);
    this.cellOf = grown(this.cellOf, room);
    this.newest = grown(this.newest, room);
    this.older = grown(this.older, room);
  }
}
