import type { PointCloud } from "../../basics/cloud.ts";
import { decodeSource, MAX_FILE_BYTES, readBytes, refuse } from "../../basics/files.ts";
import type { OccupancyGrid } from "../../basics/occupancy.ts";
import type { Source } from "../../basics/source.ts";
import type { SbplMap } from "../../services/planner/flat/sbpl-lattice.ts";
import { MAX_CLOUD_BYTES } from "./clouds/limits.ts";
import { hasExtension, openingOf } from "./opening.ts";
import { CLOUD_FORMATS, readCloud } from "./read-cloud.ts";
import { readOccupancyMap } from "./read-map-yaml.ts";
import { parseSbplMap } from "./read-sbpl-map.ts";
import { readSbplSource } from "./read-sbpl-words.ts";

/** What a map file holds. */
export type GroundMap =
  | { readonly kind: "cloud"; readonly cloud: PointCloud }
  | { readonly kind: "occupancy"; readonly grid: OccupancyGrid }
  | {
      readonly kind: "sbpl";
      readonly sbpl: SbplMap;
      /** @internal */
      readonly source: Source;
    };

interface MapFormat {
  readonly extensions: readonly string[];
  /** Whether a file's first lines are surely of this format. */
  readonly opens: (opening: string) => boolean;
  readonly read: (file: string, bytes: Buffer) => GroundMap;
}

const CLOUD: MapFormat = {
  extensions: [...CLOUD_FORMATS.map(({ name }): string => name), "xyz"],
  opens: (opening): boolean => CLOUD_FORMATS.some(({ opens }): boolean => opens(opening)),
  read: (file, bytes): GroundMap => ({ kind: "cloud", cloud: readCloud(file, bytes) }),
};

const MAP_FORMATS: readonly MapFormat[] = [
  CLOUD,
  {
    extensions: ["yaml", "yml"],
    opens: (opening): boolean => /^(?:image|occupied_thresh)\s*:/m.test(opening),
    read: (file, bytes): GroundMap => {
      if (bytes.length > MAX_FILE_BYTES)
        throw refuse(
          file,
          "size-limit",
          "This is too large for a map's YAML file.",
          "Check that it is the file you meant.",
        );
      return { kind: "occupancy", grid: readOccupancyMap(decodeSource(file, bytes)) };
    },
  },
  {
    extensions: ["cfg"],
    opens: (opening): boolean => /^\s*discretization\(cells\)/i.test(opening),
    read: (file): GroundMap => {
      const source = readSbplSource(file);
      return { kind: "sbpl", sbpl: parseSbplMap(source), source };
    },
  },
];

/**
 * Reads any map, gzipped or not: by its content, or else by its extension, or else as XYZ text.
 * Throws SortieError if it cannot be opened, and ReadError if it is no sound map.
 */
export function readMapFile(file: string): GroundMap {
  const bytes = readBytes(file, MAX_CLOUD_BYTES);
  const opening = openingOf(bytes);
  if (/^(?:P[25]\s|.PNG\r\n)/.test(opening))
    throw refuse(
      file,
      "bad-map",
      "This is an image, which does not say where it lies or how large a pixel is.",
      "Give the map's YAML file, which names the image.",
    );
  if (/^\s*resolution_m:/i.test(opening))
    throw refuse(
      file,
      "bad-map",
      "This file holds motion primitives, not a map.",
      "Give it to --primitives.",
    );
  const format =
    MAP_FORMATS.find(({ opens }): boolean => opens(opening)) ??
    MAP_FORMATS.find(({ extensions }): boolean => extensions.some((each) => hasExtension(file, each)));
  return (format ?? CLOUD).read(file, bytes);
}
