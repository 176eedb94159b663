import type { Box } from "../../../basics/box.ts";
import { norm } from "../../../basics/vectors.ts";
import type { Effort } from "../effort.ts";
import { FREE, OCCUPIED, type Occupancy } from "../map/occupancy.ts";
import { BLOCK_CELLS, outsideAll } from "../map/site.ts";
import type { Voxels } from "../map/voxels.ts";
import type { Subject } from "./subject.ts";

const PATCH_CELLS = 2;
/** A free cell is beside a surface if the square of its clearance is under this, in hundredths of a m². */
const BESIDE = 60;
/** How far outside the boxes a surface is still inspected. */
const BOX_TOLERANCE = 0.3;
/** A level surface below this is the ground, and no part of the structure. */
const GROUND_HEIGHT = 0.25;

/**
 * Divides the mapped surface into patches of about a square metre. They are found from the free side, so that the two
 * faces of a wall are different patches.
 */
export class Patches {
  readonly grid: Voxels;
  readonly all = new Map<number, Subject>();
  readonly #map: Occupancy;
  readonly #boxes: readonly Box[];
  readonly #effort: Effort;
  readonly #blockPatches: Int32Array;
  /** From a block's first cell to that of each of its patches. */
  readonly #patchCorners: Int32Array;
  readonly #patchCells: Int32Array;
  readonly #around: Int32Array;
  /** How hard a surface in each cell around pulls: x, y and z. */
  readonly #pulls: Float64Array;

  constructor(map: Occupancy, boxes: readonly Box[], effort: Effort) {
    const { cells } = map;
    this.#map = map;
    this.#boxes = boxes;
    this.#effort = effort;
    this.grid = cells.coarser(PATCH_CELLS);
    this.#blockPatches = this.grid.cube(BLOCK_CELLS / PATCH_CELLS);
    this.#patchCorners = this.#blockPatches.map((step): number => this.grid.firstIn(step, cells));
    this.#patchCells = cells.cube(PATCH_CELLS);
    const middle = 2 * (1 + cells.nx + cells.layer);
    const origin = cells.centre(middle, { x: 0, y: 0, z: 0 });
    this.#around = cells.ball(2.3);
    const pulls = [...this.#around].flatMap((offset): number[] => {
      const { x, y, z } = cells.centre(middle + offset, { x: 0, y: 0, z: 0 });
      const [dx, dy, dz] = [x - origin.x, y - origin.y, z - origin.z];
      const weight = norm(dx, dy, dz) ** -2;
      return [dx * weight, dy * weight, dz * weight];
    });
    this.#pulls = Float64Array.from(pulls);
  }

  /** Brings a block's patches up to date, and gives each to `found`. */
  survey(block: number, found: (patch: Subject) => void): void {
    const { blocks, cells, states, clearance } = this.#map;
    const first = blocks.firstIn(block, this.grid);
    const firstCell = blocks.firstIn(block, cells);
    const { squares } = clearance;
    const corners = this.#patchCorners;
    const offsets = this.#patchCells;
    this.#effort.spend(100);
    for (let step = 0; step < corners.length; step++) {
      const corner = firstCell + (corners[step] ?? 0);
      let nearest = -1;
      let square = BESIDE;
      for (let at = 0; at < offsets.length; at++) {
        const cell = corner + (offsets[at] ?? 0);
        const own = squares[cell] ?? 0;
        if (own >= square || states[cell] !== FREE) continue;
        nearest = cell;
        square = own;
      }
      if (nearest < 0) continue;
      const patch = this.#place(first + (this.#blockPatches[step] ?? 0), nearest, Math.sqrt(square / 100));
      if (patch) found(patch);
    }
  }

  #place(index: number, cell: number, gap: number): Subject | undefined {
    const { cells, states } = this.#map;
    const around = this.#around;
    const pulls = this.#pulls;
    let east = 0;
    let north = 0;
    let up = 0;
    this.#effort.spend(150);
    for (let at = 0; at < around.length; at++) {
      if (states[cell + (around[at] ?? 0)] !== OCCUPIED) continue;
      east -= pulls[3 * at] ?? 0;
      north -= pulls[3 * at + 1] ?? 0;
      up -= pulls[3 * at + 2] ?? 0;
    }
    const length = norm(east, north, up);
    if (length < 1e-6) return undefined;
    const [nx, ny, nz] = [east / length, north / length, up / length];
    const centre = cells.centre(cell, { x: 0, y: 0, z: 0 });
    const [x, y, z] = [centre.x - gap * nx, centre.y - gap * ny, centre.z - gap * nz];
    let patch = this.all.get(index);
    if (!patch) {
      if (z < GROUND_HEIGHT && nz > 0.7) return undefined;
      if (outsideAll(this.#boxes, { x, y, z }) > BOX_TOLERANCE) return undefined;
      patch = { x, y, z, nx, ny, nz, patch: index, front: centre, best: 0, failedFrom: [] };
      this.all.set(index, patch);
    }
    cells.centre(cell, patch.front);
    return Object.assign(patch, { x, y, z, nx, ny, nz });
  }
}
