import { SortieError } from "../../basics/diagnostics.ts";
import { HIGHEST_PASSABLE, INSCRIBED } from "../costmap/costs.ts";

/** For each cost under the robot's centre: what a motion's cost is multiplied by, before it is rounded up. */
export function costFactors(costWeight = 4): Float64Array {
  if (!(Number.isFinite(costWeight) && costWeight >= 0))
    throw new SortieError("bad-option", "costWeight must be a finite number, 0 or more.");
  return Float64Array.from({ length: 256 }, (_, cost) =>
    cost < INSCRIBED ? 1 + (costWeight * cost) / HIGHEST_PASSABLE : Infinity,
  );
}
