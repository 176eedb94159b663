import type { Angle, Length, Speed } from "../basics/units.ts";
import type { Wind } from "./air.ts";
import type { SurfacePoint } from "./capture.ts";
import type { Chart } from "./chart.ts";
import type { Corners } from "./limits.ts";
import type { RadioSettings } from "./radio.ts";
import type { RosScript } from "./ros-script.ts";
import type { Obstacle, SoftGround } from "./site/features.ts";
import type { Site } from "./site/site.ts";

/** What the simulator holds. The executive never reads it. */
export interface WorldFile {
  /**
   * The depth of the seafloor under the origin. With a seafloorGrid, it holds only off the grid.
   * @exclusiveMinimum 0
   */
  seafloorDepth?: Length;
  /** The angles at which the seafloor falls away towards the east and the north; negative if it rises. */
  seafloorSlope?: [Slope, Slope];
  /** The path of a depth grid, ESRI ASCII or XYZ text; or that path as `file`, with how to read it. */
  seafloorGrid?: string | GridFile;
  /** The water's velocity towards the east and the north. */
  current?: [Flow, Flow];
  /**
   * Layers and areas in which the water moves otherwise. Where they overlap, the last holds.
   * @maxItems 100
   */
  currents?: Stream[];
  /**
   * Areas where a camera cannot track the seafloor, each as a list of corners.
   * @maxItems 20
   */
  blind?: Corners[];
  /** For a ground vehicle: the path of a map_server YAML file or a point cloud. Without it, the mission's own map. */
  map?: string;
  /**
   * Things in a ground vehicle's way that the map lacks.
   * @maxItems 1000
   */
  obstacles?: Obstacle[];
  /**
   * Ground that does not bear a vehicle.
   * @maxItems 1000
   */
  softGround?: SoftGround[];
  wind?: Wind;
  /**
   * What stands in a drone's way: the paths of STL, OBJ or PLY meshes, or each as `file`, with where it stands.
   * @minItems 1
   * @maxItems 100
   */
  structures?: (string | StructureFile)[];
  /** What an inspection is scored on: the path of a table of x, y, z, nx, ny and nz, or how many points to draw. */
  interestPoints?: string | Sampling;
  /** For a fleet, or a vehicle with a ground station. Without it, only a structure can break a link. */
  radio?: RadioSettings;
  /** What answers the leaves that use ROS 2 topics, services and actions. */
  ros?: RosScript;
}

/** A mesh is scaled, then turned about its own origin, and then moved. */
export interface StructureFile {
  file: string;
  /** Where the mesh's origin is on the map. */
  position?: [Length, Length, Length];
  /** Roll, pitch and yaw: about x, then y, then z. */
  rotation?: [Angle, Angle, Angle];
  /**
   * The metres in one of the mesh's units.
   * @exclusiveMinimum 0
   */
  scale?: number;
}

/** Points are drawn evenly from the outer surfaces that lie in the inspection's boxes. */
export interface Sampling {
  /**
   * @asType integer
   * @minimum 1
   * @maximum 100000
   */
  count: number;
  /**
   * Chooses the points, which are the same for every seed of a dry-run; 1 if it is left out.
   * @asType integer
   * @minimum 0
   */
  seed?: number;
}

export interface GridFile {
  /** The path of an ESRI ASCII grid, or of XYZ text. */
  file: string;
  /** Which way the values count from the surface: down for depths, up for elevations. */
  positive?: "down" | "up";
  /** Metres on the map, the mission's UTM zone, or degrees in either order. */
  coordinates?: "local" | "utm" | "lonlat" | "latlon";
  /** The unit of the values; without it, the one that the header names, or metres. */
  unit?: "m" | "cm" | "mm" | "ft" | "fathom";
  /** A value that marks a gap. */
  noData?: number;
  /** For XYZ text: the columns of x, y and the value, counted from 1. */
  columns?: [Column, Column, Column];
}

/** A part of the water with a velocity of its own. */
export interface Stream {
  /** Towards the east and the north. */
  velocity: [Flow, Flow];
  /** Its corners; without them, everywhere. */
  area?: Corners;
  /**
   * The depth at which it begins; without it, the surface.
   * @minimum 0
   */
  fromDepth?: Length;
  /**
   * The depth at which it ends; without it, the seafloor.
   * @exclusiveMinimum 0
   */
  toDepth?: Length;
}

export interface InterestPoint extends SurfacePoint {
  /** Among the points of its file, with those that were left out, counted from 0. */
  readonly row?: number;
}

/** A world whose files have been read. One of water has a chart, a seafloorDepth, or both. */
export interface World extends Omit<
  WorldFile,
  "radio" | "ros" | "seafloorGrid" | "map" | "structures" | "interestPoints"
> {
  /** The triangles of all its structures, on the map: nine numbers each. */
  readonly structure?: Float32Array | undefined;
  readonly interestPoints?: InterestPoint[] | Sampling | undefined;
  /** The ground and walls of its map. */
  readonly site?: Site;
  readonly chart?: Chart;
  /** What was taken for granted in reading them. */
  readonly assumptions?: readonly string[];
}

/** The depth of a world's seafloor at any point on the map; negative on land. */
export function seafloorOf(world: World): (x: number, y: number) => number {
  const { chart, seafloorDepth, seafloorSlope = [0, 0] } = world;
  const fallEast = Math.tan(seafloorSlope[0]);
  const fallNorth = Math.tan(seafloorSlope[1]);
  const plane = (x: number, y: number): number => (seafloorDepth ?? 0) + x * fallEast + y * fallNorth;
  if (!chart) return plane;
  return (x, y): number =>
    seafloorDepth === undefined || chart.spans(x, y) ? chart.depthAt(x, y) : plane(x, y);
}

/**
 * @asType integer
 * @minimum 1
 */
type Column = number;

/**
 * @minimum -1.4
 * @maximum 1.4
 */
type Slope = Angle;

/**
 * @minimum -20
 * @maximum 20
 */
type Flow = Speed;
