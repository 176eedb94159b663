import type { Voxels } from "./voxels.ts";

/** Clearances are kept as squares, in hundredths of a square metre. This one stands for any that is greater. */
export const AMPLE = 255;
export const AMPLE_METRES = Math.sqrt(AMPLE / 100);

/** A point that brings no cell's square down by this much adds nothing to those already known. */
const NOTABLE = 5;

/** For each cell, the distance from its centre to the nearest known point of a surface. */
export class Clearance {
  readonly squares: Uint8Array;
  readonly #cells: Voxels;

  constructor(cells: Voxels) {
    this.#cells = cells;
    this.squares = new Uint8Array(cells.count).fill(AMPLE);
  }

  /** Whether a point stands out from the surface as it is known. It must not be in the rim. */
  wouldShrink(x: number, y: number, z: number): boolean {
    return this.#spread(x, y, z, 1.8, false);
  }

  add(x: number, y: number, z: number): void {
    this.#spread(x, y, z, AMPLE_METRES / this.#cells.size, true);
  }

  /**
   * The square, in m², of a distance that no known point is nearer than. Blending squares overstates them by at most
   * the spread of the eight centres about the place, which is taken off.
   */
  squareAt(x: number, y: number, z: number): number {
    const { corner, size, nx, layer } = this.#cells;
    const { squares } = this;
    const u = (x - corner.x) / size - 0.5;
    const v = (y - corner.y) / size - 0.5;
    const w = (z - corner.z) / size - 0.5;
    const i = Math.floor(u) | 0;
    const j = Math.floor(v) | 0;
    const k = Math.floor(w) | 0;
    const a = u - i;
    const b = v - j;
    const c = w - k;
    let blend = 0;
    for (let row = 0; row < 4; row++) {
      const cell = i + (j + (row & 1)) * nx + (k + (row >> 1)) * layer;
      const weight = (row & 1 ? b : 1 - b) * (row >> 1 ? c : 1 - c);
      blend += weight * ((squares[cell] ?? 0) * (1 - a) + (squares[cell + 1] ?? 0) * a);
    }
    return blend / 100 - size * size * (a * (1 - a) + b * (1 - b) + c * (1 - c));
  }

  #spread(x: number, y: number, z: number, reach: number, write: boolean): boolean {
    const { corner, size, nx, layer } = this.#cells;
    const { squares } = this;
    const u = (x - corner.x) / size - 0.5;
    const v = (y - corner.y) / size - 0.5;
    const w = (z - corner.z) / size - 0.5;
    const scale = 100 * size * size;
    // With `| 0` the loops count in integers, which is quicker.
    const jFirst = Math.ceil(v - reach) | 0;
    const jLast = Math.floor(v + reach) | 0;
    for (let k = Math.ceil(w - reach) | 0, kLast = Math.floor(w + reach) | 0; k <= kLast; k++) {
      for (let j = jFirst; j <= jLast; j++) {
        const across = (k - w) * (k - w) + (j - v) * (j - v);
        if (across > reach * reach) continue;
        const half = Math.sqrt(reach * reach - across);
        const row = (j * nx + k * layer) | 0;
        for (let i = Math.ceil(u - half) | 0, iLast = Math.floor(u + half) | 0; i <= iLast; i++) {
          const square = (scale * (across + (i - u) * (i - u))) | 0;
          const known = squares[row + i] ?? 0;
          if (square >= known) continue;
          if (write) squares[row + i] = square;
          // Only cells that a drone could be near matter, not those in the surface itself.
          else if (known - square >= NOTABLE && known > 20) return true;
        }
      }
    }
    return false;
  }
}
