import { createRequire } from "node:module";
import type Proj4 from "proj4";
import { SortieError } from "./diagnostics.ts";
import { fromMap, swapped, toMap, wrapLongitude } from "./geodesy.ts";
import type { GeoPoint } from "./geodesy.ts";
import { round } from "./units.ts";
import { clamp, type Point2, type Pose } from "./vectors.ts";

/** A UTM zone. It is never derived from a position, so coordinates stay continuous across its borders. */
export interface UtmZone {
  /**
   * The zone's number, from 1 to 60.
   * @asType integer
   * @minimum 1
   * @maximum 60
   */
  zone: number;
  /** The latitude band, a letter from C to X. C to M are south of the equator, and N to X north of it. */
  band: string;
}

/** From 80° south, 8° each. */
export const BANDS = "CDEFGHJKLMNPQRSTUVWX";

/** Degrees from the central meridian: within the first, positions are good to 1 mm; past the second they are refused. */
export const ZONE_REACH = 6;
const ZONE_LIMIT = 30;

const FALSE_EASTING = 500_000;
const SOUTHERN_NORTHING = 10_000_000;

const PROJECTIONS = new Map<string, Proj4.Converter>();

/** Converts between latitude and longitude, one fixed UTM zone, and a mission's map. `x` is easting, `y` northing. */
export class UtmFrame {
  readonly zone: number;
  readonly band: string;
  readonly #falseNorthing: number;

  /** Throws SortieError if there is no such zone or band. */
  constructor({ zone, band }: UtmZone) {
    this.zone = zone;
    this.band = band.toUpperCase();
    if (!Number.isInteger(zone) || zone < 1 || zone > 60 || !isBand(this.band))
      throw new SortieError(
        "bad-option",
        `There is no UTM zone ${zone} ${band}.`,
        "Give a zone from 1 to 60, and a band from C to X without I and O.",
      );
    this.#falseNorthing = this.band < "N" ? SOUTHERN_NORTHING : 0;
  }

  /** Throws SortieError outside latitudes −80° to 84°, or over 30° from the zone's central meridian. */
  fromLatLon(point: GeoPoint): Point2 {
    const reason = refusalOf(point, this);
    if (reason) throw outside(`${point.lat}, ${point.lon} is ${reason}.`, zoneRemedy(point, this));
    const [x = NaN, y = NaN] = this.#projection.forward([point.lon, point.lat]);
    return { x, y };
  }

  /** Throws SortieError for a place that `fromLatLon` would refuse. */
  toLatLon({ x, y }: Point2): GeoPoint {
    // Further out, the projection wraps round the earth.
    if (Math.abs(x - FALSE_EASTING) < 4e6 && Math.abs(y - this.#falseNorthing) < 1e7) {
      const [lon = NaN, lat = NaN] = this.#projection.inverse([x, y]);
      if (!refusalOf({ lat, lon }, this)) return { lat, lon: wrapLongitude(lon) };
    }
    throw outside(
      `Easting ${x}, northing ${y} is far outside UTM zone ${nameOf(this)}.`,
      "Check the zone and band, and that easting and northing are not swapped.",
    );
  }

  /** A pose on the map about `origin`, in UTM. Its yaw is then from grid east, which differs from true east. */
  fromMap(pose: Readonly<Pose>, origin: GeoPoint): Pose {
    return carry(pose, (point): Point2 => this.fromLatLon(fromMap(point, origin)));
  }

  /** The inverse of `fromMap`. */
  toMap(pose: Readonly<Pose>, origin: GeoPoint): Pose {
    return carry(pose, (point): Point2 => toMap(this.toLatLon(point), origin));
  }

  get #projection(): Proj4.Converter {
    const definition = `+proj=utm +zone=${this.zone}${this.#falseNorthing ? " +south" : ""} +datum=WGS84`;
    let projection = PROJECTIONS.get(definition);
    if (!projection) {
      // Loaded only now, so that a mission without UTM does not wait for it.
      const proj4 = createRequire(import.meta.url)("proj4") as typeof Proj4;
      PROJECTIONS.set(definition, (projection = proj4("EPSG:4326", definition)));
    }
    return projection;
  }
}

export function isBand(band: string): boolean {
  return band.length === 1 && BANDS.includes(band.toUpperCase());
}

/** The zone that a place lies in. Of the grid's exceptions, it keeps that of south-west Norway. */
export function zoneOf({ lat, lon }: GeoPoint): UtmZone {
  const band = BANDS.charAt(clamp(Math.floor((lat + 80) / 8), 0, BANDS.length - 1));
  const zone = (Math.floor((wrapLongitude(lon) + 180) / 6) % 60) + 1;
  return { zone: band === "V" && lon >= 3 && lon < 6 ? 32 : zone, band };
}

/** "32 V". */
export function nameOf({ zone, band }: UtmZone): string {
  return `${zone} ${band}`;
}

export function degreesOffMeridian({ lon }: GeoPoint, { zone }: UtmZone): number {
  return Math.abs(wrapLongitude(lon - (6 * zone - 183)));
}

/** Why the zone cannot hold a point, to follow "is"; undefined if it can. */
export function refusalOf(point: GeoPoint, zone: UtmZone): string | undefined {
  const off = degreesOffMeridian(point, zone);
  if (!(point.lat >= -80 && point.lat <= 84)) return "outside the latitudes of UTM, 80° south to 84° north";
  return off <= ZONE_LIMIT
    ? undefined
    : `far outside UTM zone ${nameOf(zone)}, ${round(off, 1)}° from its central meridian`;
}

export function zoneRemedy(point: GeoPoint, zone: UtmZone): string {
  const other = swapped(point);
  if (other && degreesOffMeridian(other, zone) <= ZONE_REACH)
    return `Latitude and longitude look swapped: ${other.lat}, ${other.lon} is in the zone.`;
  const own = Math.floor((wrapLongitude(point.lon) + 180) / 6) + 1;
  return `Check the position and its signs${own === zone.zone || Number.isNaN(own) ? "" : `, or choose zone ${own}`}.`;
}

/** Undefined for a place that the zone cannot hold. */
export function withinZone<T>(convert: () => T): T | undefined {
  try {
    return convert();
  } catch (thrown) {
    if (thrown instanceof SortieError) return undefined;
    throw thrown;
  }
}

function outside(message: string, remedy: string): SortieError {
  return new SortieError("outside-zone", message, remedy);
}

/** The yaw follows a step of one metre ahead, which takes in the grid's convergence at that very place. */
function carry({ x, y, z, yaw }: Readonly<Pose>, convert: (point: Point2) => Point2): Pose {
  const here = convert({ x, y });
  const ahead = convert({ x: x + Math.cos(yaw), y: y + Math.sin(yaw) });
  return { ...here, z, yaw: Math.atan2(ahead.y - here.y, ahead.x - here.x) };
}
