import type { PointCloud } from "../../basics/cloud.ts";
import { decodeSource, MAX_FILE_BYTES, readBytes, refuse } from "../../basics/files.ts";
import type { OccupancyGrid } from "../../basics/occupancy.ts";
import type { Source } from "../../basics/source.ts";
import type { SbplMap } from "../../services/planner/flat/sbpl-lattice.ts";
import { MAX_CLOUD_BYTES } from "./clouds/limits.ts";
import { declaredCloudFormat, openingOf, readCloud } from "./read-cloud.ts";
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

interface Format {
  readonly extension: RegExp;
  /** Whether a file's first lines are surely of this format. */
  readonly opens: (opening: string) => boolean;
  readonly read: (file: string, bytes: Buffer) => GroundMap;
}

const CLOUD: Format = {
  extension: /\.(?:ply|pcd|xyz)$/,
  opens: (opening): boolean => declaredCloudFormat(opening) !== undefined,
  read: (file, bytes): GroundMap => ({ kind: "cloud", cloud: readCloud(file, bytes) }),
};

const FORMATS: readonly Format[] = [
  CLOUD,
  {
    extension: /\.ya?ml$/,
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
    extension: /\.cfg$/,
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
  const name = file.toLowerCase().replace(/\.gz$/, "");
  const format =
    FORMATS.find(({ opens }): boolean => opens(opening)) ??
    FORMATS.find(({ extension }): boolean => extension.test(name));
  return (format ?? CLOUD).read(file, bytes);
}
