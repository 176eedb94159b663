import type { PointCloud } from "../../basics/cloud.ts";
import { readBytes } from "../../basics/files.ts";
import { count } from "../../basics/words.ts";
import { badCloud, COPY_AGAIN, MAX_CLOUD_BYTES } from "./clouds/limits.ts";
import type { Lines } from "./clouds/lines.ts";
import { isPcd, readPcd } from "./clouds/read-pcd.ts";
import { isPly, readPly } from "./clouds/read-ply.ts";
import { readXyzCloud } from "./clouds/read-xyz.ts";
import { hasExtension, linesOf, openingOf } from "./opening.ts";

interface CloudFormat {
  /** Also its extension, in capitals. */
  readonly name: string;
  /** Whether a file's first lines declare it. */
  readonly opens: (opening: string) => boolean;
  /** x, y and z of each point in turn. A binary format reads `lines.bytes`. */
  readonly read: (lines: Lines) => Float64Array;
}

/** What declares none of these is read as XYZ text. */
export const CLOUD_FORMATS: readonly CloudFormat[] = [
  { name: "PLY", opens: isPly, read: readPly },
  { name: "PCD", opens: isPcd, read: readPcd },
];

/** Formats that scanners write and Sortie does not read, by how they start. */
const FOREIGN: readonly [RegExp, string][] = [
  [/^LASF/, "a LAS or LAZ file"],
  [/^ASTM-E57/, "an E57 file"],
  [/^# Octomap/i, "an OctoMap"],
  [/^PK[^ -~]/, "a zip archive"],
  [/^v\s+[-+.\d]/m, "an OBJ mesh"],
  [/^(?:solid\b[^]*?facet|C?N?OFF\s)/, "an STL or OFF mesh"],
];

/**
 * Reads a PLY, PCD or XYZ file, gzipped or not, by its content.
 * Throws SortieError if it cannot be opened, and ReadError if it is no sound cloud.
 */
export function readCloud(file: string, bytes = readBytes(file, MAX_CLOUD_BYTES)): PointCloud {
  const lines = linesOf(file, bytes);
  return finitePoints(file, readerOf(file, openingOf(bytes))(lines));
}

function readerOf(file: string, opening: string): (lines: Lines) => Float64Array {
  const declared = CLOUD_FORMATS.find(({ opens }): boolean => opens(opening));
  if (declared) return declared.read;
  const foreign = FOREIGN.find(([pattern]): boolean => pattern.test(opening))?.[1];
  const remedy = "Export the cloud as PLY, PCD or XYZ text, for example with CloudCompare or PDAL.";
  if (foreign) throw badCloud(file, `This is ${foreign}, which Sortie does not read.`, remedy);
  const named = CLOUD_FORMATS.find(({ name }): boolean => hasExtension(file, name))?.name;
  if (named) throw badCloud(file, `The file does not start with a ${named} header.`, COPY_AGAIN);
  if (opening.includes("\0")) throw badCloud(file, "This binary file is neither PLY nor PCD.", remedy);
  return readXyzCloud;
}

/** Drops, in place, the points that a scanner marks as missing. */
function finitePoints(file: string, xyz: Float64Array): PointCloud {
  let kept = 0;
  for (let at = 0; at < xyz.length; at += 3) {
    const x = xyz[at] ?? NaN;
    const y = xyz[at + 1] ?? NaN;
    const z = xyz[at + 2] ?? NaN;
    if (!Number.isFinite(x) || !Number.isFinite(y) || !Number.isFinite(z)) continue;
    xyz[kept++] = x;
    xyz[kept++] = y;
    xyz[kept++] = z;
  }
  const skipped = (xyz.length - kept) / 3;
  if (kept === 0)
    throw badCloud(
      file,
      skipped === 0
        ? "The cloud has no points."
        : `The cloud has ${count(skipped, "point")}, but none is finite.`,
      COPY_AGAIN,
    );
  return { count: kept / 3, xyz: xyz.subarray(0, kept), skipped };
}
