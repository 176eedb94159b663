import { norm, type Point3 } from "../../../basics/vectors.ts";
import { Clearance } from "./clearance.ts";
import { BLOCK_CELLS, RIM_CELLS } from "./site.ts";
import type { Voxels } from "./voxels.ts";

export const UNKNOWN = 0;
export const FREE = 1;
/** For good: a ray that slips past a thin part must not erase it. */
export const OCCUPIED = 2;

/** What a drone knows of the space about a structure. */
export class Occupancy {
  readonly states: Uint8Array;
  readonly clearance: Clearance;
  readonly blocks: Voxels;
  /** Blocks in or beside which something has changed, oldest first. */
  #changed: number[] = [];
  readonly #isChanged: Uint8Array;

  constructor(readonly cells: Voxels) {
    this.states = new Uint8Array(cells.count);
    this.clearance = new Clearance(cells);
    this.blocks = cells.coarser(BLOCK_CELLS);
    this.#isChanged = new Uint8Array(this.blocks.count);
  }

  addFree(cell: number): void {
    if (this.states[cell] !== UNKNOWN) return;
    this.states[cell] = FREE;
    this.#touch(cell);
  }

  addSurface(x: number, y: number, z: number): void {
    const cell = this.cells.at(x, y, z, RIM_CELLS);
    if (cell < 0) return;
    this.states[cell] = OCCUPIED;
    this.clearance.add(x, y, z);
    this.#touch(cell);
  }

  /** A block is listed again only once it has been given to `settle`. */
  takeChanged(): number[] {
    const changed = this.#changed;
    this.#changed = [];
    return changed;
  }

  settle(block: number): void {
    this.#isChanged[block] = 0;
  }

  /** Whether the line runs through known free space, but for its last `slack` metres. Both ends must be on the grid. */
  sees(from: Readonly<Point3>, x: number, y: number, z: number, slack = 0): boolean {
    const { states } = this;
    const { corner, size, nx, layer } = this.cells;
    const length = norm(x - from.x, y - from.y, z - from.z);
    // Steps of under half a cell seldom jump the corner of one.
    const stride = 0.45 / length;
    const du = (x - from.x) * stride;
    const dv = (y - from.y) * stride;
    const dw = (z - from.z) * stride;
    let u = (from.x - corner.x) / size + du;
    let v = (from.y - corner.y) / size + dv;
    let w = (from.z - corner.z) / size + dw;
    for (let steps = (length - slack) / (0.45 * size) - 1; steps > 1; steps--) {
      u += du;
      v += dv;
      w += dw;
      if (states[(u | 0) + (v | 0) * nx + (w | 0) * layer] !== FREE) return false;
    }
    return true;
  }

  /** Whether a known surface crosses the line, but for `slack` metres at its end. */
  hides(from: Readonly<Point3>, to: Readonly<Point3>, slack: number): boolean {
    const length = norm(to.x - from.x, to.y - from.y, to.z - from.z);
    for (let along = 0; along < length - slack; along += 0.45 * this.cells.size) {
      const share = along / length;
      const cell = this.cells.at(
        from.x + share * (to.x - from.x),
        from.y + share * (to.y - from.y),
        from.z + share * (to.z - from.z),
      );
      if (cell >= 0 && this.states[cell] === OCCUPIED) return true;
    }
    return false;
  }

  #touch(cell: number): void {
    const { nx, layer } = this.cells;
    const { blocks } = this;
    const k = (cell / layer) | 0;
    const j = ((cell - k * layer) / nx) | 0;
    const i = cell - k * layer - j * nx;
    const block =
      ((i / BLOCK_CELLS) | 0) + ((j / BLOCK_CELLS) | 0) * blocks.nx + ((k / BLOCK_CELLS) | 0) * blocks.layer;
    this.#mark(block);
    this.#mark(block + sideOf(i));
    this.#mark(block + sideOf(j) * blocks.nx);
    this.#mark(block + sideOf(k) * blocks.layer);
  }

  #mark(block: number): void {
    if (this.#isChanged[block]) return;
    this.#isChanged[block] = 1;
    this.#changed.push(block);
  }
}

/** −1 for the first cell of a block along an axis, 1 for the last, else 0. */
function sideOf(coordinate: number): number {
  const within = coordinate % BLOCK_CELLS;
  return within === 0 ? -1 : within === BLOCK_CELLS - 1 ? 1 : 0;
}
