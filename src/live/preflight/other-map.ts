import type { Concern } from "../../adapters/link.ts";
import { centreOf, indexAt, OCCUPIED, type OccupancyGrid } from "../../basics/occupancy.ts";
import { round } from "../../basics/units.ts";

/** Two maps of one site may place a wall this many metres apart, and this share of their walls further. */
const WALL_SLACK = 0.2;
const STRAY_SHARE = 0.25;
/** About this many of the vehicle's cells are looked at, so that the link goes on ticking. */
const SAMPLES = 200_000;

/** The mission's map is the one that was checked and rehearsed, so it is used. One that the vehicle contradicts is worth a word. */
export function aboutOtherMap(own: OccupancyGrid | undefined, given: OccupancyGrid | undefined): Concern[] {
  if (!own || !given) return [];
  const reach = Math.ceil(WALL_SLACK / own.resolution);
  const isByWall = (x: number, y: number): boolean => {
    for (let j = -reach; j <= reach; j++)
      for (let i = -reach; i <= reach; i++)
        if (own.data[indexAt(own, x + i * own.resolution, y + j * own.resolution)] === OCCUPIED) return true;
    return false;
  };
  let [walls, strays] = [0, 0];
  const step = Math.ceil(given.data.length / SAMPLES);
  for (let index = 0; index < given.data.length; index += step) {
    if (given.data[index] !== OCCUPIED) continue;
    const { x, y } = centreOf(given, index);
    if (indexAt(own, x, y) < 0) continue;
    walls += 1;
    if (!isByWall(x, y)) strays += 1;
  }
  if (strays <= STRAY_SHARE * walls) return [];
  return [
    {
      severity: "warning",
      code: "other-map",
      message: `The vehicle has a map of its own, and ${round((100 * strays) / walls, 0)}% of its walls are not on the mission's, which is the one that Sortie plans on.`,
      remedy:
        "Check frames.mapPose in the interface, or leave map out of the mission to plan on the vehicle's.",
    },
  ];
}
