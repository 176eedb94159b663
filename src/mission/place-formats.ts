// Like file-formats.ts, these types are the source of schemas/.
import type { Length } from "../basics/units.ts";
import type { Bounds } from "../vehicle/limits.ts";

/** A place, as x and y or as lat and lon. */
export interface WrittenPlace {
  /** East of the origin. */
  x?: Length;
  /** North of the origin. */
  y?: Length;
  /**
   * In degrees, instead of x and y.
   * @minimum -90
   * @maximum 90
   */
  lat?: number;
  /**
   * @minimum -180
   * @maximum 180
   */
  lon?: number;
}

export interface WrittenCircle extends WrittenPlace {
  /**
   * Of a circle around that place.
   * @minimum 1
   */
  radius?: Length;
}

/**
 * @minItems 3
 * @maxItems 200
 */
type WrittenCorners = ([Length, Length] | WrittenPlace)[];

export type WrittenArea = WrittenCorners | WrittenCircle;

/** What no tree may exceed. */
export interface WrittenLimits extends Bounds {
  /** The area to stay inside: its corners, each [x, y] or { lat, lon }; or a circle, as a place and a radius. */
  fence?: WrittenArea;
  /**
   * More areas to stay inside, written like the fence. The vehicle must be in all of them at once.
   * @maxItems 20
   */
  keepIn?: WrittenArea[];
  /**
   * Areas to stay out of, written like the fence.
   * @maxItems 20
   */
  keepOut?: WrittenArea[];
}

export interface WrittenRallyPoint extends WrittenPlace {
  /**
   * For a drone: the height to fly there at, in place of its returnAltitude.
   * @minimum 0
   */
  altitude?: Length;
}
