import { error, warning } from "../../adapters/concerns.ts";
import type { Concern, Examination } from "../../adapters/link.ts";
import { describeTrespass } from "../../basics/area.ts";
import { toMap } from "../../basics/geodesy.ts";
import { round } from "../../basics/units.ts";
import { horizontalDistance } from "../../basics/vectors.ts";
import { LANDING_RADIUS } from "../../executive/interlude.ts";
import type { Vehicle } from "../../leaf/context.ts";
import { traitOf } from "../../leaf/traits.ts";
import { latLonOf, positionOf } from "../../leaf/waypoint.ts";
import type { Orders } from "../../mission/orders.ts";
import { areaOf, LIMIT_TOLERANCE } from "../../vehicle/limits.ts";
import { GROUND_STATION } from "../../vehicle/radio.ts";
import type { Heard } from "./heard.ts";

/** A vehicle this many metres from the start and from every waypoint is at another site. */
const SITE_RADIUS = 1000;

/** Further than this from the mission's start, the run is not the one that was rehearsed. */
const NOTABLE_OFFSET = 25;

/** The drones of an inspection map a way 6 m wide from each start. */
const INSPECTION_OFFSET = 2;

/** Whether the vehicle is on the part of the earth that the mission is for. */
export function aboutSite(orders: Orders, { place }: Examination): Concern[] {
  const { origin, home, utm, program } = orders;
  const route = program.nodes.flatMap((node) => traitOf(node, "route") ?? []);
  const onEarth = route.flatMap((waypoint) => latLonOf(waypoint, utm) ?? []);
  if (!place) {
    if (onEarth.length === 0) return [];
    const message =
      "The route is in latitude and longitude, and the vehicle does not know where on earth it is.";
    return origin
      ? [warning("no-fix", message, "Make sure that it is at the mission's start.")]
      : [error("no-fix", message, "Wait for a GPS fix, or give the mission an origin.")];
  }
  const here = origin ? toMap(place, origin) : { x: 0, y: 0 };
  const sites = origin
    ? [home, ...route.flatMap((waypoint) => positionOf(waypoint, orders) ?? [])]
    : onEarth.map((point) => toMap(point, place));
  const nearest = sites.reduce((least, site) => Math.min(least, horizontalDistance(here, site)), Infinity);
  if (sites.length === 0 || nearest <= SITE_RADIUS) return [];
  const message = `The mission is for another site: the vehicle is at ${round(place.lat, 6)}, ${round(place.lon, 6)}, which is ${describeDistance(nearest)} from it.`;
  return [error("wrong-site", message, "Choose the mission for this site, or correct its origin.")];
}

export function aboutStart({ home }: Orders, { position }: Heard): Concern[] {
  const offset = position ? horizontalDistance(position, home) : 0;
  if (offset <= NOTABLE_OFFSET) return [];
  const message = `The vehicle is ${describeDistance(offset)} from the mission's start, so its first leg and its way home were not rehearsed.`;
  return [warning("away-from-start", message, "Move it there, or change start and dry-run again.")];
}

export function aboutStartInFleet({ fleet, inspection, home }: Orders, { position }: Heard): Concern[] {
  const drones = fleet?.units.filter(({ name }): boolean => name !== GROUND_STATION) ?? [];
  const offset = position ? horizontalDistance(position, home) : 0;
  if (!inspection || drones.length < 2 || offset <= INSPECTION_OFFSET) return [];
  const message = `The drone is ${describeDistance(offset)} from its start, and the fleet maps a way out only from there.`;
  return [
    error(
      "away-from-start",
      message,
      "Move it there, or change its start in every member's copy of the mission.",
    ),
  ];
}

/** For a resume. At a first start, the mission's own check says this. */
export function aboutFence({ limits }: Orders, { position }: Heard): Concern[] {
  const area = areaOf(limits);
  if (!position || !area || area.clearance(position) >= -LIMIT_TOLERANCE) return [];
  const message = `The vehicle is ${describeDistance(-area.clearance(position))} ${describeTrespass(area.obstacleAt(position))}.`;
  return [error("outside-fence", message, "Bring it back within the limits first.")];
}

/** A drone that was on the ground is not flown back, so whatever the tree does next is done here. */
export function aboutBreak(
  { profile }: Orders,
  last: Pick<Vehicle, "position" | "airborne">,
  { position }: Heard,
): Concern[] {
  const offset = position && last.position ? horizontalDistance(position, last.position) : 0;
  if (!profile.air || last.airborne || offset <= LANDING_RADIUS) return [];
  const message = `The drone is ${describeDistance(offset)} from where the mission left it on the ground, and the tree goes on from here.`;
  return [warning("away-from-start", message, "Carry it back first, if it is to drop something there.")];
}

function describeDistance(metres: number): string {
  return metres < 10_000 ? `${round(metres, 0)} m` : `${round(metres / 1000, metres < 100_000 ? 1 : 0)} km`;
}
