import { distance, livePoint, type Point3 } from "../../../basics/vectors.ts";
import { AMPLE, AMPLE_METRES } from "../map/clearance.ts";
import { FREE, UNKNOWN, type Occupancy } from "../map/occupancy.ts";
import { RIM_CELLS } from "../map/site.ts";

const SAMPLE_SPACING = 0.25;

/** Where one drone may fly: in space that was seen to be free, clear of surfaces and of what nobody has seen. */
export class Airspace {
  /** The least square of the clearance between cells' centres, in m². */
  readonly leastSquare: number;
  readonly #map: Occupancy;
  readonly #cellSquare: number;
  readonly #near: Int32Array;
  /** 1 once all that is near a cell is known, which stays true; 2 if the mission forbids it. */
  readonly #vouched: Uint8Array;
  readonly #allows: (point: Readonly<Point3>) => boolean;
  readonly #centre = livePoint();

  /** `keep` is the distance to keep from the drone's centre to any surface. */
  constructor(map: Occupancy, keep: number, allows: (point: Readonly<Point3>) => boolean) {
    const { size } = map.cells;
    const kept = Math.min(keep, AMPLE_METRES);
    this.#map = map;
    this.#allows = allows;
    this.#cellSquare = Math.floor(100 * kept * kept);
    // A step to the cell across an edge passes this much nearer, at worst.
    this.leastSquare = this.#cellSquare / 100 - (size * size) / 2 - 1e-6;
    // An unseen surface lies in front of the first unknown centre behind it.
    this.#near = map.cells.ball(Math.min((kept + 0.2) / size, RIM_CELLS));
    this.#vouched = new Uint8Array(map.cells.count);
  }

  isOpen(cell: number): boolean {
    return (this.#map.clearance.squares[cell] ?? 0) >= this.#cellSquare && this.#isVouched(cell);
  }

  /** The least square of the clearance along a line, ends aside; −1 if it leaves known space or falls below `floor`. */
  along(from: Readonly<Point3>, to: Readonly<Point3>, floor = this.leastSquare, vouch = true): number {
    const { cells, clearance, states } = this.#map;
    // An odd count puts no sample on the edge between cells that lie corner to corner.
    const count = Math.ceil(distance(from, to) / SAMPLE_SPACING) | 1;
    let least = AMPLE / 100;
    for (let sample = 1; sample < count; sample++) {
      const share = sample / count;
      const x = from.x + share * (to.x - from.x);
      const y = from.y + share * (to.y - from.y);
      const z = from.z + share * (to.z - from.z);
      const cell = cells.at(x, y, z);
      if (cell < 0 || !(vouch ? this.#isVouched(cell) : states[cell] === FREE)) return -1;
      if (clearance.squares[cell] === AMPLE) continue;
      least = Math.min(least, clearance.squareAt(x, y, z));
      if (least < floor) return -1;
    }
    return least;
  }

  #isVouched(cell: number): boolean {
    const vouched = this.#vouched[cell];
    if (vouched) return vouched === 1;
    const { states, cells } = this.#map;
    if (states[cell] !== FREE) return false;
    const near = this.#near;
    for (let at = 0; at < near.length; at++) if (states[cell + (near[at] ?? 0)] === UNKNOWN) return false;
    const allowed = this.#allows(cells.centre(cell, this.#centre));
    this.#vouched[cell] = allowed ? 1 : 2;
    return allowed;
  }
}
