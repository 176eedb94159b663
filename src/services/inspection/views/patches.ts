import type { Box } from "../../../basics/box.ts";
import { norm, type Point3 } from "../../../basics/vectors.ts";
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
  readonly #patchCells: Int32Array;
  readonly #around: readonly { readonly offset: number; readonly pull: Point3 }[];

  constructor(map: Occupancy, boxes: readonly Box[], effort: Effort) {
    const { cells } = map;
    this.#map = map;
    this.#boxes = boxes;
    this.#effort = effort;
    this.grid = cells.coarser(PATCH_CELLS);
    this.#blockPatches = this.grid.cube(BLOCK_CELLS / PATCH_CELLS);
    this.#patchCells = cells.cube(PATCH_CELLS);
    const middle = 2 * (1 + cells.nx + cells.layer);
    const origin = cells.centre(middle, { x: 0, y: 0, z: 0 });
    this.#around = [...cells.ball(2.3)].map((offset) => {
      const { x, y, z } = cells.centre(middle + offset, { x: 0, y: 0, z: 0 });
      const [dx, dy, dz] = [x - origin.x, y - origin.y, z - origin.z];
      const weight = norm(dx, dy, dz) ** -2;
      return { offset, pull: { x: dx * weight, y: dy * weight, z: dz * weight } };
    });
  }

  /** Brings a block's patches up to date, and gives each to `found`. */
  survey(block: number, found: (patch: Subject) => void): void {
    const { blocks, cells, states, clearance } = this.#map;
    const first = blocks.firstIn(block, this.grid);
    this.#effort.spend(100);
    for (const step of this.#blockPatches) {
      const corner = this.grid.firstIn(first + step, cells);
      let nearest = -1;
      let square = BESIDE;
      for (const offset of this.#patchCells) {
        const own = clearance.squares[corner + offset] ?? 0;
        if (own >= square || states[corner + offset] !== FREE) continue;
        nearest = corner + offset;
        square = own;
      }
      const patch = nearest >= 0 && this.#place(first + step, nearest, Math.sqrt(square / 100));
      if (patch) found(patch);
    }
  }

  #place(index: number, cell: number, gap: number): Subject | undefined {
    const { cells, states } = this.#map;
    let [east, north, up] = [0, 0, 0];
    this.#effort.spend(150);
    for (const { offset, pull } of this.#around) {
      if (states[cell + offset] !== OCCUPIED) continue;
      east -= pull.x;
      north -= pull.y;
      up -= pull.z;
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
