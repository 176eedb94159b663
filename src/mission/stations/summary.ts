import type { GeoPoint } from "../../basics/geodesy.ts";
import { round } from "../../basics/units.ts";
import { DEGREE } from "../../basics/vectors.ts";
import { nameOf, spotOf, stopsOf } from "./items.ts";
import type { Item, ItemList } from "./items.ts";

/** What a ground station's file holds, to compare with what the ground station shows. */
export interface RouteSummary {
  file: string;
  /** Without home. A survey counts as the items that it holds. */
  items: number;
  /** The NAV_WAYPOINT items among them. */
  waypoints: number;
  /** How many items have each command, by its MAVLink name, or its number if Sortie knows none. */
  commands: Record<string, number>;
  /** How many items are in each MAVLink frame. */
  frames: Record<string, number>;
  /** Metres over the ground between the items that have a position, in the order of the file and without jumps. */
  length: number;
  /** Metres from home to the first of those; null without either. */
  fromHome: number | null;
  fences: number;
  rallyPoints: number;
}

const MEAN_EARTH_RADIUS = 6_371_008.8;

/** Along a great circle, as ground stations measure. */
export function distanceBetween(a: GeoPoint, b: GeoPoint): number {
  const half = (degrees: number): number => Math.sin((degrees * DEGREE) / 2) ** 2;
  const haversine =
    half(b.lat - a.lat) + Math.cos(a.lat * DEGREE) * Math.cos(b.lat * DEGREE) * half(b.lon - a.lon);
  return 2 * MEAN_EARTH_RADIUS * Math.asin(Math.sqrt(Math.min(1, haversine)));
}

export function lengthOf(path: readonly GeoPoint[]): number {
  return path.reduce((sum, point, at): number => sum + distanceBetween(path[at - 1] ?? point, point), 0);
}

export function summarise(file: string, { home, items, zones, rallyPoints }: ItemList): RouteSummary {
  const tally = (keyOf: (item: Item) => string | number): Record<string, number> => {
    const counts: Record<string, number> = {};
    for (const key of items.map(keyOf)) counts[key] = (counts[key] ?? 0) + 1;
    return counts;
  };
  const path = stopsOf(items).map(({ spot }) => spot);
  const [start, first] = [home && spotOf(home), path[0]];
  const commands = tally((item) => nameOf(item) ?? item.command.value);
  return {
    file,
    items: items.length,
    waypoints: commands.NAV_WAYPOINT ?? 0,
    commands,
    frames: tally(({ frame }) => frame.value),
    length: round(lengthOf(path), 1),
    fromHome: start && first ? round(distanceBetween(start, first), 1) : null,
    fences: zones.length,
    rallyPoints: rallyPoints.length,
  };
}
