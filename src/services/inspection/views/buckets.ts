import type { Point3 } from "../../../basics/vectors.ts";
import type { Voxels } from "../map/voxels.ts";

/** Things that are still wanted, found by place. */
export class Buckets<Item extends Point3> {
  /** Counts up whenever `publish` finds something added. */
  edition = 1;
  readonly #grid: Voxels;
  readonly #reach: number;
  readonly #isWanted: (item: Item) => boolean;
  readonly #lists: (Item[] | undefined)[];
  readonly #listed = new Set<Item>();
  readonly #grown = new Set<number>();
  readonly #editions: Uint32Array;

  /** An item within `reach` of a place counts as near it. One that is no longer wanted is dropped when it is met. */
  constructor(grid: Voxels, reach: number, isWanted: (item: Item) => boolean) {
    this.#grid = grid;
    this.#reach = reach;
    this.#isWanted = isWanted;
    this.#lists = new Array<undefined>(grid.count).fill(undefined);
    this.#editions = new Uint32Array(grid.count);
  }

  add(item: Item): void {
    const bucket = this.#grid.at(item.x, item.y, item.z);
    if (bucket < 0 || !this.#isWanted(item)) return;
    this.#grown.add(bucket);
    if (this.#listed.has(item)) return;
    this.#listed.add(item);
    (this.#lists[bucket] ??= []).push(item);
  }

  /** Lets `editionAt` tell of what has been added. */
  publish(): void {
    if (this.#grown.size === 0) return;
    const centre = { x: 0, y: 0, z: 0 };
    this.edition += 1;
    for (const bucket of this.#grown)
      this.#grid.around(this.#grid.centre(bucket, centre), this.#reach, (near): void => {
        this.#editions[near] = this.edition;
      });
    this.#grown.clear();
  }

  /** When something was last added near a place; 0 if never. */
  editionAt({ x, y, z }: Readonly<Point3>): number {
    return this.#editions[this.#grid.at(x, y, z)] ?? 0;
  }

  near(place: Readonly<Point3>, reach = this.#reach): Item[] {
    const found: Item[] = [];
    this.#grid.around(place, reach, (bucket): void => {
      const list = this.#lists[bucket];
      if (!list) return;
      let kept = 0;
      for (const item of list) {
        if (!this.#isWanted(item)) {
          this.#listed.delete(item);
          continue;
        }
        list[kept++] = item;
        if ((item.x - place.x) ** 2 + (item.y - place.y) ** 2 + (item.z - place.z) ** 2 <= reach * reach)
          found.push(item);
      }
      if (kept === 0) this.#lists[bucket] = undefined;
      else if (kept < list.length) list.length = kept;
    });
    return found;
  }
}
