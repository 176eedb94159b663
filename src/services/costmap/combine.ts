import { HIGHEST_PASSABLE, UNKNOWN } from "./costs.ts";
import type { CellRect, CostGrid } from "./costs.ts";
import type { CombinationMethod } from "./settings.ts";

/** The names of a layer's methods by their numbers, which differ between kinds of layer. */
export type Numbering = Readonly<Record<number, CombinationMethod>>;

const METHODS: readonly CombinationMethod[] = ["maximum", "overwrite", "addition", "maximumKeepingUnknown"];

export function methodOf(given: string | number, numbering: Numbering): CombinationMethod | undefined {
  return typeof given === "number" ? numbering[given] : METHODS.find((method): boolean => method === given);
}

export function checkMethod(given: string | number, numbering: Numbering): string | false {
  const numbers = Object.keys(numbering).join(", ");
  return !methodOf(given, numbering) && `must be one of ${METHODS.join(", ")}, or the number ${numbers}`;
}

export function combine(method: CombinationMethod, master: number, cost: number): number {
  if (cost === UNKNOWN) return master;
  if (master === UNKNOWN) return method === "maximumKeepingUnknown" ? UNKNOWN : cost;
  if (method === "overwrite") return cost;
  const highest = Math.max(master, cost);
  // A capped sum would make a wall passable.
  return method === "addition" && highest <= HIGHEST_PASSABLE
    ? Math.min(master + cost, HIGHEST_PASSABLE)
    : highest;
}

/** Joins a layer's own costs, which have the grid's shape, into it. */
export function combineInto(
  grid: CostGrid,
  own: Uint8Array,
  cells: CellRect,
  method: CombinationMethod,
): void {
  const { costs, width } = grid;
  for (let j = cells.j0; j < cells.j1; j++) {
    for (let index = j * width + cells.i0, end = j * width + cells.i1; index < end; index++) {
      const cost = own[index] ?? UNKNOWN;
      const master = costs[index] ?? UNKNOWN;
      if (cost !== UNKNOWN && (cost | master) !== 0) costs[index] = combine(method, master, cost);
    }
  }
}
