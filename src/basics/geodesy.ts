import { DEGREE, type Point2 } from "./vectors.ts";

/** A place on the earth (WGS 84), in degrees. */
export interface GeoPoint {
  /**
   * @minimum -90
   * @maximum 90
   */
  lat: number;
  /**
   * @minimum -180
   * @maximum 180
   */
  lon: number;
}

const EQUATORIAL_RADIUS = 6378137;
const FLATTENING = 1 / 298.257223563;
const ECCENTRICITY_SQUARED = FLATTENING * (2 - FLATTENING);

/**
 * Metres east and north of `origin`, on the plane tangent to the earth there. The point keeps its straight-line
 * distance, so that one on the far side of the earth lands far away, not folded back near the origin.
 */
export function toMap(point: GeoPoint, origin: GeoPoint): Point2 {
  const here = meridianPosition(origin.lat);
  const there = meridianPosition(point.lat);
  const turn = (point.lon - origin.lon) * DEGREE;
  const outward = there.fromAxis * Math.cos(turn) - here.fromAxis;
  const alongAxis = there.alongAxis - here.alongAxis;
  const latitude = origin.lat * DEGREE;
  const x = there.fromAxis * Math.sin(turn);
  const y = alongAxis * Math.cos(latitude) - outward * Math.sin(latitude);
  const chord = Math.hypot(x, outward, alongAxis);
  const projected = Math.hypot(x, y);
  return projected === 0 ? { x: 0, y: chord } : { x: (x * chord) / projected, y: (y * chord) / projected };
}

function meridianPosition(degrees: number): { fromAxis: number; alongAxis: number } {
  const sin = Math.sin(degrees * DEGREE);
  const radius = EQUATORIAL_RADIUS / Math.sqrt(1 - ECCENTRICITY_SQUARED * sin * sin);
  return {
    fromAxis: radius * Math.cos(degrees * DEGREE),
    alongAxis: radius * (1 - ECCENTRICITY_SQUARED) * sin,
  };
}

/** The inverse of `toMap`. */
export function fromMap({ x, y }: Point2, origin: GeoPoint): GeoPoint {
  const chord = Math.hypot(x, y);
  if (chord === 0) return { lat: origin.lat, lon: origin.lon };
  const here = meridianPosition(origin.lat);
  const sin = Math.sin(origin.lat * DEGREE);
  const cos = Math.cos(origin.lat * DEGREE);
  const stretch = 1 / (1 - ECCENTRICITY_SQUARED);
  const normal = Math.hypot(here.fromAxis, here.alongAxis * stretch);
  // The chord dips below the tangent plane until it meets the ellipsoid. Each round gains three digits or more.
  let [east, outward, alongAxis, drop] = [0, 0, 0, 0];
  for (let round = 0; round < 6; round += 1) {
    const level = Math.sqrt(Math.max(0, 1 - (drop / chord) ** 2));
    east = x * level;
    outward = -y * level * sin - drop * cos;
    alongAxis = y * level * cos - drop * sin;
    drop = (east ** 2 + outward ** 2 + alongAxis ** 2 * stretch) / (2 * normal);
  }
  const fromAxis = Math.hypot(east, here.fromAxis + outward);
  return {
    lat: Math.atan2((here.alongAxis + alongAxis) * stretch, fromAxis) / DEGREE,
    lon: wrapLongitude(origin.lon + Math.atan2(east, here.fromAxis + outward) / DEGREE),
  };
}

/** Into [−180, 180). */
export function wrapLongitude(degrees: number): number {
  return degrees - 360 * Math.round(degrees / 360);
}

/** The place that was meant, if latitude and longitude were written the wrong way round and can be. */
export function swapped({ lat, lon }: GeoPoint): GeoPoint | undefined {
  return Math.abs(lon) <= 90 ? { lat: lon, lon: lat } : undefined;
}

/** The remedy for a latitude that is out of range, if it would do as a longitude. */
export function swapRemedy(lat: unknown): string | undefined {
  return typeof lat === "number" && Math.abs(lat) > 90 && Math.abs(lat) <= 180
    ? `Latitude and longitude look swapped: ${lat} can only be a longitude.`
    : undefined;
}
