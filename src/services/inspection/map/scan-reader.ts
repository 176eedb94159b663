import { norm, type Point3 } from "../../../basics/vectors.ts";
import type { LidarScan } from "../../../vehicle/inputs.ts";
import { OCCUPIED, UNKNOWN, type Occupancy } from "./occupancy.ts";
import { RIM_CELLS } from "./site.ts";

/** What one drone's scans have added to its map. */
export interface MapNews {
  readonly surface: Float32Array;
  readonly free: Uint32Array;
}

/** Farther off, rays are too far apart to vouch for the space between them. */
const CLEARING_RANGE = 18;
/** A ray frees a cell only if it passes this near the centre, in cells: one that clips a corner shows nothing. */
const CORE = 0.3;
/** Hits are told apart in this many steps along each side of a cell. */
const FINE = 4;
const BYTES_PER_CELL = FINE ** 3 / 8;

/** Writes scans into a map, and keeps what was new for the others. */
export class ScanReader {
  readonly #map: Occupancy;
  /** A bit for each fine part of each cell that has been hit. */
  readonly #hit: Uint8Array;
  #surface: number[] = [];
  #free: number[] = [];

  constructor(map: Occupancy) {
    this.#map = map;
    this.#hit = new Uint8Array(map.cells.count * BYTES_PER_CELL);
  }

  read({ origin, hits, misses }: LidarScan): void {
    for (let at = 0; at < hits.length; at += 3)
      this.#mark(hits[at] ?? 0, hits[at + 1] ?? 0, hits[at + 2] ?? 0);
    if (this.#map.cells.at(origin.x, origin.y, origin.z, RIM_CELLS) < 0) return;
    for (const ends of [hits, misses])
      for (let at = 0; at < ends.length; at += 3)
        this.#clear(
          origin,
          (ends[at] ?? 0) - origin.x,
          (ends[at + 1] ?? 0) - origin.y,
          (ends[at + 2] ?? 0) - origin.z,
        );
  }

  takeNews(): MapNews | undefined {
    if (this.#surface.length + this.#free.length === 0) return undefined;
    const news = { surface: Float32Array.from(this.#surface), free: Uint32Array.from(this.#free) };
    this.#surface = [];
    this.#free = [];
    return news;
  }

  #mark(x: number, y: number, z: number): void {
    const map = this.#map;
    const { corner, size } = map.cells;
    const cell = map.cells.at(x, y, z, RIM_CELLS);
    if (cell < 0) return;
    const scale = FINE / size;
    const part =
      partOf((x - corner.x) * scale) +
      FINE * (partOf((y - corner.y) * scale) + FINE * partOf((z - corner.z) * scale));
    const byte = cell * BYTES_PER_CELL + (part >> 3);
    const bits = this.#hit[byte] ?? 0;
    if (bits & (1 << (part & 7))) return;
    this.#hit[byte] = bits | (1 << (part & 7));
    if (map.states[cell] === OCCUPIED && !map.clearance.wouldShrink(x, y, z)) return;
    map.addSurface(x, y, z);
    this.#surface.push(x, y, z);
  }

  #clear(origin: Readonly<Point3>, dx: number, dy: number, dz: number): void {
    const { corner, size, nx, ny, nz, layer } = this.#map.cells;
    const u = (origin.x - corner.x) / size - 0.5;
    const v = (origin.y - corner.y) / size - 0.5;
    const w = (origin.z - corner.z) / size - 0.5;
    const length = norm(dx, dy, dz);
    if (!(length > 0)) return;
    const scale = 1 / size;
    const share = Math.min(
      1,
      CLEARING_RANGE / length,
      shareInside(u, dx * scale, nx),
      shareInside(v, dy * scale, ny),
      shareInside(w, dz * scale, nz),
    );
    const a = dx * scale * share;
    const b = dy * scale * share;
    const c = dz * scale * share;
    if (Math.abs(a) >= Math.abs(b) && Math.abs(a) >= Math.abs(c)) this.#walk(u, a, 1, v, b, nx, w, c, layer);
    else if (Math.abs(b) >= Math.abs(c)) this.#walk(v, b, nx, u, a, 1, w, c, layer);
    else this.#walk(w, c, layer, u, a, 1, v, b, nx);
  }

  /** Steps from one plane of centres to the next along the first axis. Each axis has a start, a run and a stride. */
  #walk(
    u: number,
    du: number,
    uStride: number,
    v: number,
    dv: number,
    vStride: number,
    w: number,
    dw: number,
    wStride: number,
  ): void {
    const { states } = this.#map;
    const first = (du > 0 ? Math.ceil(u) : Math.floor(u)) | 0;
    const run = Math.abs(du);
    const lead = Math.abs(first - u);
    const vStep = dv / run;
    const wStep = dw / run;
    const planeStep = du > 0 ? uStride : -uStride;
    let plane = first * uStride;
    let across = v + lead * vStep + CORE;
    let up = w + lead * wStep + CORE;
    for (let steps = Math.floor(run - lead) | 0; steps >= 0; steps--) {
      const j = across | 0;
      const k = up | 0;
      const cell = (plane + Math.imul(j, vStride) + Math.imul(k, wStride)) | 0;
      if (states[cell] === UNKNOWN && across - j < 2 * CORE && up - k < 2 * CORE) {
        this.#map.addFree(cell);
        this.#free.push(cell);
      }
      plane += planeStep;
      across += vStep;
      up += wStep;
    }
  }
}

function partOf(steps: number): number {
  return (steps | 0) & (FINE - 1);
}

/** How much of a run along one axis stays out of the rim. */
function shareInside(start: number, run: number, cells: number): number {
  if (run === 0) return 1;
  return Math.max(((run > 0 ? cells - 1 - RIM_CELLS : RIM_CELLS) - start) / run, 0);
}
