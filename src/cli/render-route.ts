import { count } from "../basics/words.ts";
import type { RouteSummary } from "../mission/stations/summary.ts";

/** "  12 items, 7 waypoints, 554 m". */
export function renderRoute({ items, waypoints, length, fences, rallyPoints }: RouteSummary): string {
  const parts = [
    count(items, "item"),
    count(waypoints, "waypoint"),
    count(Math.round(length), "m", "m"),
    fences > 0 && count(fences, "fence"),
    rallyPoints > 0 && count(rallyPoints, "rally point"),
  ];
  return `  ${parts.filter(Boolean).join(", ")}`;
}
