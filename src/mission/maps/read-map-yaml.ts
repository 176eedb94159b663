import type { OccupancyGrid } from "../../basics/occupancy.ts";
import type { Source } from "../../basics/source.ts";

/** Reads a map_server YAML file and its image. Throws SortieError if a path cannot be opened, or else ReadError. */
export declare function readOccupancyMap(file: string | Source): OccupancyGrid;
