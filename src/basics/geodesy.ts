import type { Point2 } from "./vectors.ts";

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
const RADIANS_PER_DEGREE = Math.PI / 180;

/**
 * Metres east and north of `origin`, on the plane tangent to the earth there. The point keeps its straight-line
 * distance, so that one on the far side of the earth lands far away, not folded back near the origin.
 */
export function toMap(point: GeoPoint, origin: GeoPoint): Point2 {
  const here = meridianPosition(origin.lat);
  const there = meridianPosition(point.lat);
  const turn = (point.lon - origin.lon) * RADIANS_PER_DEGREE;
  const outward = there.fromAxis * Math.cos(turn) - here.fromAxis;
  const alongAxis = there.alongAxis - here.alongAxis;
  const latitude = origin.lat * RADIANS_PER_DEGREE;
  const x = there.fromAxis * Math.sin(turn);
  const y = alongAxis * Math.cos(latitude) - outward * Math.sin(latitude);
  const chord = Math.hypot(x, outward, alongAxis);
  const projected = Math.hypot(x, y);
  return projected === 0 ? { x: 0, y: chord } : { x: (x * chord) / projected, y: (y * chord) / projected };
}

function meridianPosition(degrees: number): { fromAxis: number; alongAxis: number } {
  const sin = Math.sin(degrees * RADIANS_PER_DEGREE);
  const radius = EQUATORIAL_RADIUS / Math.sqrt(1 - ECCENTRICITY_SQUARED * sin * sin);
  return {
    fromAxis: radius * Math.cos(degrees * RADIANS_PER_DEGREE),
    alongAxis: radius * (1 - ECCENTRICITY_SQUARED) * sin,
  };
}
