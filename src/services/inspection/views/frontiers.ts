import type { Box } from "../../../basics/box.ts";
import { distance, type Point3 } from "../../../basics/vectors.ts";
import type { Effort } from "../effort.ts";
import { FREE, UNKNOWN, type Occupancy } from "../map/occupancy.ts";
import { BLOCK_CELLS, outsideAll, RIM_CELLS, SURROUND } from "../map/site.ts";
import { Buckets } from "./buckets.ts";
import type { Prospects } from "./choice.ts";

/** The free cells of one block that touch unknown ones. It lies at one of them. */
interface Frontier extends Point3 {
  readonly weight: number;
  cells: number;
  /** Scans from close by that left it as it was. */
  tries: number;
}

/** Within this, a lidar soon fills in all that it can see. */
const REACH = 7;
/** One face of a block. */
const FULL = BLOCK_CELLS * BLOCK_CELLS;
/** Space outside the boxes matters only for getting about. */
const OUTSIDE_WEIGHT = 0.3;
const APPROACH_WEIGHT = 6;
const GIVE_UP_TRIES = 3;

/** The edge of the known space in and around the boxes. */
export class Frontiers implements Prospects {
  readonly leastGain = 1;
  readonly #map: Occupancy;
  readonly #boxes: readonly Box[];
  readonly #approaches: readonly Box[];
  readonly #effort: Effort;
  readonly #byBlock = new Map<number, Frontier>();
  readonly #open: Buckets<Frontier>;
  readonly #blockCells: Int32Array;

  /** `approaches` hold the drones' ways from their starts, which those with no lidar cannot map for themselves. */
  constructor(map: Occupancy, boxes: readonly Box[], approaches: readonly Box[], effort: Effort) {
    this.#approaches = approaches;
    this.#map = map;
    this.#boxes = boxes;
    this.#effort = effort;
    this.#blockCells = map.cells.cube(BLOCK_CELLS);
    this.#open = new Buckets(map.blocks.coarser(2), REACH, (frontier) => worthOf(frontier) > 0);
  }

  get edition(): number {
    return this.#open.edition;
  }

  survey(block: number): void {
    const { blocks, cells, states } = this.#map;
    const { nx, layer } = cells;
    const first = blocks.firstIn(block, cells);
    const offsets = this.#blockCells;
    let count = 0;
    let chosen = 0;
    this.#effort.spend(250);
    for (let at = 0; at < offsets.length; at++) {
      const cell = first + (offsets[at] ?? 0);
      if (states[cell] !== FREE) continue;
      const known =
        (states[cell - 1] ?? 0) *
        (states[cell + 1] ?? 0) *
        (states[cell - nx] ?? 0) *
        (states[cell + nx] ?? 0) *
        (states[cell - layer] ?? 0) *
        (states[cell + layer] ?? 0);
      if (known === UNKNOWN && count++ < FULL / 2) chosen = cell;
    }
    let frontier = this.#byBlock.get(block);
    if (!frontier && count === 0) return;
    frontier ??= this.#create(block);
    const grew = count > frontier.cells;
    frontier.cells = count;
    if (count > 0) cells.centre(chosen, frontier);
    if (grew) this.#open.add(frontier);
  }

  publish(): void {
    this.#open.publish();
  }

  editionAt(place: Readonly<Point3>): number {
    return this.#open.editionAt(place);
  }

  gainAt(place: Readonly<Point3>): number {
    return this.#seenFrom(place).reduce(
      (sum, frontier) => sum + worthOf(frontier) * (1 - distance(frontier, place) / (2 * REACH)),
      0,
    );
  }

  secondsFor(): number {
    return 2;
  }

  /** For when a whole sweep from a place has been read. */
  scannedFrom(place: Readonly<Point3>): void {
    for (const frontier of this.#seenFrom(place)) frontier.tries += 1;
  }

  #seenFrom(place: Readonly<Point3>): Frontier[] {
    const near = this.#open.near(place);
    this.#effort.spend(300 + 25 * near.length);
    return near.filter(({ x, y, z }) => this.#map.sees(place, x, y, z));
  }

  #create(block: number): Frontier {
    const { blocks } = this.#map;
    const centre = blocks.centre(block, { x: 0, y: 0, z: 0 });
    const outside = outsideAll(this.#boxes, centre);
    const besideRim = blocks.at(centre.x, centre.y, centre.z, RIM_CELLS / BLOCK_CELLS + 1) < 0;
    const around = outside > SURROUND - 1 ? 0 : outside > 1 ? OUTSIDE_WEIGHT : 1;
    const weight = besideRim ? 0 : outsideAll(this.#approaches, centre) < 0 ? APPROACH_WEIGHT : around;
    const frontier = { x: centre.x, y: centre.y, z: centre.z, weight, cells: 0, tries: 0 };
    this.#byBlock.set(block, frontier);
    return frontier;
  }
}

function worthOf({ weight, cells, tries }: Frontier): number {
  return tries >= GIVE_UP_TRIES ? 0 : (weight * Math.min(cells, FULL)) / FULL / (1 + 2 * tries);
}
