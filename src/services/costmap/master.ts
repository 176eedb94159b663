import type { GridShape } from "../../basics/occupancy.ts";
import { allCells, areaOf, Bounds, grown, isEmpty, union } from "./cells.ts";
import type { CellRect, CostGrid } from "./costs.ts";
import type { Layer } from "./layer.ts";

/** Past this many separate patches, they are painted as one. */
const MOST_PATCHES = 16;

/** Adds a rectangle to a list, joined with any that is cheaper to paint together with it. */
export function addPatch(patches: CellRect[], cells: CellRect): void {
  if (isEmpty(cells)) return;
  const near = patches.findIndex(
    (other): boolean => areaOf(union(other, cells)) <= areaOf(other) + areaOf(cells),
  );
  if (near < 0 && patches.length < MOST_PATCHES) patches.push(cells);
  else addPatch(patches, patches.splice(near, 1).reduce(union, cells));
}

/** The grid that planners read. Layers paint on a draft, because they need a margin that is not right at its own edge. */
export class Master {
  readonly #blank: number;
  #grid: CostGrid;
  #draft: CostGrid;

  constructor(shape: GridShape, blank: number) {
    this.#blank = blank;
    this.#grid = { ...shape, costs: new Uint8Array(shape.width * shape.height) };
    this.#draft = { ...shape, costs: new Uint8Array(shape.width * shape.height) };
  }

  get grid(): CostGrid {
    return this.#grid;
  }

  /** Paints all anew. Whoever still holds the old grid keeps costs that fit its shape. */
  rebuild(shape: GridShape, layers: readonly Layer[]): void {
    const size = shape.width * shape.height;
    this.#grid = { ...shape, costs: new Uint8Array(size) };
    this.#draft = {
      ...shape,
      costs: size === this.#draft.costs.length ? this.#draft.costs : new Uint8Array(size),
    };
    this.#paintDraft(layers, allCells(shape));
    this.#grid.costs.set(this.#draft.costs);
  }

  /** Returns the rectangle around the cells that came out differently. */
  repaint(layers: readonly Layer[], cells: CellRect): CellRect {
    this.#paintDraft(layers, cells);
    const { costs, width } = this.#grid;
    const draft = this.#draft.costs;
    const changed = new Bounds();
    for (let j = cells.j0; j < cells.j1; j++) {
      for (let i = cells.i0, index = j * width + i; i < cells.i1; i++, index++) {
        const cost = draft[index] ?? 0;
        if (costs[index] === cost) continue;
        costs[index] = cost;
        changed.add(i, j);
      }
    }
    return changed.cells;
  }

  /** Each layer paints as far out as the later ones read. */
  #paintDraft(layers: readonly Layer[], cells: CellRect): void {
    const draft = this.#draft;
    const { i0, j0, i1, j1 } = grown(cells, reachOf(layers), draft);
    for (let j = j0; j < j1; j++) draft.costs.fill(this.#blank, j * draft.width + i0, j * draft.width + i1);
    layers.forEach((layer, index) =>
      layer.paint(draft, grown(cells, reachOf(layers.slice(index + 1)), draft)),
    );
  }
}

export function reachOf(layers: readonly Layer[]): number {
  return layers.reduce((sum, layer) => sum + Math.ceil(layer.reach?.() ?? 0), 0);
}
