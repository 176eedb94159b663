import type { SurfaceMap } from "../../basics/surface-map.ts";
import type { Outline } from "./outline.ts";

/** A level beam, from a sensor `height` above ground that is at `z`. */
export interface Ray {
  x: number;
  y: number;
  z: number;
  height: number;
  cos: number;
  sin: number;
}

/** The ground and the walls among which one vehicle drives. */
export interface Site {
  /** What it was made of, if that was a point cloud. */
  readonly surface?: SurfaceMap;
  /** The height of the ground at a point, on the level of `z`; NaN if there is none that a wheel could reach. */
  groundAt(x: number, y: number, z: number): number;
  /** The distance to the first wall; Infinity if there is none within `range`. */
  cast(ray: Readonly<Ray>, range: number): number;
  /** The distance to the nearest wall, which is 0 if they touch; `most` if there is none nearer. */
  clearance(outline: Outline, most: number): number;
}

/** Level everywhere, at whatever height the vehicle starts. */
export const OPEN_GROUND: Site = {
  groundAt: (_x, _y, z): number => z,
  cast: (): number => Infinity,
  clearance: (_, most): number => most,
};
