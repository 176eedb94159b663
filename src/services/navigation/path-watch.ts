import { horizontalDistance } from "../../basics/vectors.ts";
import { costAt, LETHAL, UNKNOWN } from "../costmap/costs.ts";
import type { CostGrid } from "../costmap/costs.ts";
import { LEAST_GAP, lethalCellsNear } from "./guard.ts";
import type { Guard } from "./guard.ts";
import type { PathFollower } from "./path-follower.ts";
import type { Station } from "./route.ts";
import { isOnLevel } from "./surroundings.ts";
import type { Surroundings } from "./surroundings.ts";

/** How far along the route it looks, and how often. */
const HORIZON = 15;
const STEP_METRES = 0.1;
const STEP_RADIANS = 0.15;
/** A cost must rise by this much to be worth a new plan. */
const NOTABLE_RISE = 80;

export interface Trouble {
  /** Along the route. */
  readonly distance: number;
  /** Or else it has only grown dearer. */
  readonly isBlocked: boolean;
}

/**
 * Finds what has changed under a route since it was planned. What the planner knew of is never a reason to ask it
 * again, and a plan keeps more room than is asked for here, so noise does not cause plan after plan.
 */
export class PathWatch {
  readonly #known: CostGrid;
  readonly #knownLevel: number | undefined;

  constructor(
    private readonly surroundings: Surroundings,
    private readonly guard: Guard,
  ) {
    this.#known = { ...surroundings.grid, costs: surroundings.grid.costs.slice() };
    this.#knownLevel = surroundings.level;
  }

  troubleOn(follower: PathFollower, reach = HORIZON): Trouble | undefined {
    const { guard } = this;
    const { grid, level } = this.surroundings;
    let last: Station | undefined;
    let dearer: number | undefined;
    const blocked = follower.findAhead((station, distance): boolean => {
      if (level !== undefined && !isOnLevel(station.z, level)) return false;
      if (
        last &&
        horizontalDistance(last, station) < STEP_METRES &&
        Math.abs(last.yaw - station.yaw) < STEP_RADIANS
      )
        return false;
      last = station;
      const { x, y, z } = station;
      const wasKnown = isOnLevel(z, this.#knownLevel ?? z);
      if (magnitude(costAt(grid, x, y)) - magnitude(costAt(this.#known, x, y)) >= NOTABLE_RISE)
        dearer ??= distance;
      return lethalCellsNear(grid, station, guard.reach + LEAST_GAP + grid.resolution).some(
        (cell): boolean =>
          !(wasKnown && costAt(this.#known, cell.x, cell.y) === LETHAL) &&
          guard.gap(station, cell) < LEAST_GAP,
      );
    }, reach);
    const distance = blocked ?? dearer;
    return distance === undefined ? undefined : { distance, isBlocked: blocked !== undefined };
  }
}

export function magnitude(cost: number): number {
  return cost === UNKNOWN ? 0 : cost;
}
