import type { Box } from "../../basics/box.ts";
import type { Angle, Duration, Length, Speed } from "../../basics/units.ts";

/** In metres a pixel. */
export const DEFAULT_RESOLUTION = 0.002;

/** What every drone is told of the structure that it is to photograph. */
export interface InspectionSettings {
  /**
   * Where to look. They guide the search, and do not fence the flight. Without them, one box about the mesh.
   * @minItems 1
   * @maxItems 100
   */
  boxes?: BoxSettings[];
  /** An STL, OBJ or PLY file of a structure that is known, in the map's frame. Without it, a lidar must map it. */
  mesh?: string;
  /**
   * The length of surface that one pixel may cover; 2mm if it is left out.
   * @exclusiveMinimum 0
   */
  resolution?: Length;
  /**
   * The run ends this long after the first drone moves, wherever the drones then are: for a benchmark.
   * @exclusiveMinimum 0
   */
  duration?: Duration;
  /**
   * Kept between a drone's rotors and any surface. Without it, as little as the drone's position error allows.
   * @minimum 0.2
   * @maximum 1.2
   */
  margin?: Length;
  /**
   * The fastest that a drone flies near the structure; 4 m/s if it is left out.
   * @exclusiveMinimum 0
   * @maximum 5
   */
  speed?: Speed;
}

export interface BoxSettings {
  centre: [Length, Length, Length];
  /** Its whole extent along each of its own axes. */
  size: [Extent, Extent, Extent];
  /** Anticlockwise about the vertical. */
  yaw?: Angle;
  /**
   * In place of yaw, any attitude: the matrix from the box's axes to the map's, row by row.
   * @minItems 9
   * @maxItems 9
   */
  rotation?: number[];
}

/** @exclusiveMinimum 0 */
type Extent = Length;

export interface InspectionOrders {
  readonly boxes: readonly Box[];
  readonly resolution: number;
  readonly duration: number | undefined;
  readonly margin: number | undefined;
  readonly speed: number;
  /** The triangles of `mesh`, nine numbers each: what the user knows, never the simulator's truth. */
  readonly structure: Float32Array | undefined;
}
