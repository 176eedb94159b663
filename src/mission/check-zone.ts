import type { Findings } from "../basics/diagnostics.ts";
import type { GeoPoint } from "../basics/geodesy.ts";
import type { Place } from "../basics/source.ts";
import { round } from "../basics/units.ts";
import {
  degreesOffMeridian,
  isBand,
  nameOf,
  refusalOf,
  ZONE_REACH,
  zoneOf,
  zoneRemedy,
} from "../basics/utm.ts";
import type { UtmZone } from "../basics/utm.ts";
import { quote } from "../basics/words.ts";
import type { Setting } from "../leaf/context.ts";
import { traitOf } from "../leaf/traits.ts";
import { latLonOf } from "../leaf/waypoint.ts";
import type { Program } from "../tree/link/program.ts";
import { placeOfWaypoint } from "./check-leaves.ts";
import type { Locate } from "./check-settings.ts";

/** Degrees past the equator from which a band of the other hemisphere looks like a slip. */
const EQUATOR_MARGIN = 2;

/** The mission's zone with its band in capitals; undefined if it has none, or the band does not exist. */
export function readZone(utm: UtmZone | undefined, locate: Locate, findings: Findings): UtmZone | undefined {
  if (!utm || isBand(utm.band)) return utm && { zone: utm.zone, band: utm.band.toUpperCase() };
  findings.error(locate("utm", "band"), {
    code: "wrong-type",
    message: `utm.band must be a letter from C to X without I and O, but is ${quote(utm.band)}.`,
    remedy: "Give the latitude band: C to M are south of the equator, and N to X north of it.",
  });
  return undefined;
}

/** Holds the origin against the zone, and warns of the first waypoint that strays from it. */
export function checkZone(
  setting: Setting,
  program: Program | undefined,
  locate: Locate,
  findings: Findings,
): void {
  const { origin, utm } = setting;
  if (!utm) return;
  const refusal = origin && refusalOf(origin, utm);
  if (origin && refusal) {
    const message = `The origin is ${refusal}.`;
    findings.error(locate("origin"), { code: "outside-zone", message, remedy: zoneRemedy(origin, utm) });
    return;
  }
  const strays = (name: string, point: GeoPoint | undefined, place: () => Place): boolean => {
    const off = point && !refusalOf(point, utm) ? degreesOffMeridian(point, utm) : 0;
    if (!point || off <= ZONE_REACH) return false;
    findings.warning(place(), {
      code: "outside-zone",
      message: `${name} is outside UTM zone ${nameOf(utm)}, ${round(off, 1)}° from its central meridian.`,
      remedy: zoneRemedy(point, utm),
    });
    return true;
  };
  if (origin) checkBand(origin, utm, locate, findings);
  if (strays("The origin", origin, () => locate("origin"))) return;
  for (const node of program?.nodes ?? []) {
    for (const [index, waypoint] of (traitOf(node, "route") ?? []).entries()) {
      const place = (): Place => placeOfWaypoint(node, index, waypoint.lat === undefined ? "easting" : "lat");
      if (strays(`A point of ${node.name}`, latLonOf(waypoint, utm), place)) return;
    }
  }
}

/** The usual slip is S for "south", which is a band in the north. */
function checkBand(origin: GeoPoint, { band }: UtmZone, locate: Locate, findings: Findings): void {
  const { lat } = origin;
  const own = zoneOf(origin).band;
  const isNorthern = band >= "N";
  if (isNorthern === lat >= 0 || (Math.abs(lat) <= EQUATOR_MARGIN && "MN".includes(band))) return;
  findings.warning(locate("utm", "band"), {
    code: "outside-zone",
    message: `Band ${band} is ${isNorthern ? "north" : "south"} of the equator and the origin is not, so northings differ from the usual by 10,000 km.`,
    remedy: `The origin is in band ${own}.`,
  });
}
