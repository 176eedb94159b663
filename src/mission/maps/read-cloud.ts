import type { PointCloud } from "../../basics/cloud.ts";
import { decodeText, readBytes } from "../../basics/files.ts";
import { count } from "../../basics/words.ts";
import { badCloud, COPY_AGAIN, MAX_CLOUD_BYTES } from "./clouds/limits.ts";
import { Lines } from "./clouds/lines.ts";
import { readPcd } from "./clouds/read-pcd.ts";
import { readPly } from "./clouds/read-ply.ts";
import { readXyzCloud } from "./clouds/read-xyz.ts";

/** Enough of a file to tell its format by. */
const OPENING_BYTES = 16_384;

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

export function linesOf(file: string, bytes: Buffer): Lines {
  return new Lines(file, isUtf16(bytes) ? Buffer.from(decodeText(bytes)) : bytes);
}

/** The start of a file as text, whatever it holds. */
export function openingOf(bytes: Buffer): string {
  const start = bytes.subarray(0, OPENING_BYTES);
  return isUtf16(start) ? decodeText(start) : start.toString("utf8").replace(/^\uFEFF/, "");
}

/** The format that a file's first lines declare. XYZ text declares none. */
export function declaredCloudFormat(opening: string): "ply" | "pcd" | undefined {
  if (/^\s*ply\s/i.test(opening)) return "ply";
  const firstLine = /^[ \t]*[^\s#].*/m.exec(opening)?.[0].trim() ?? "";
  return /^(?:VERSION\s+[.,\d]+$|FIELDS\s)/i.test(firstLine) &&
    /^\s*(?:DATA|WIDTH|POINTS|SIZE)\s/im.test(opening)
    ? "pcd"
    : undefined;
}

function isUtf16([first, second]: Buffer): boolean {
  return (
    (first === 0) !== (second === 0) ||
    (first === 0xff && second === 0xfe) ||
    (first === 0xfe && second === 0xff)
  );
}

function readerOf(file: string, opening: string): (lines: Lines) => Float64Array {
  const declared = declaredCloudFormat(opening);
  if (declared) return declared === "ply" ? readPly : readPcd;
  const foreign = FOREIGN.find(([pattern]): boolean => pattern.test(opening))?.[1];
  const remedy = "Export the cloud as PLY, PCD or XYZ text, for example with CloudCompare or PDAL.";
  if (foreign) throw badCloud(file, `This is ${foreign}, which Sortie does not read.`, remedy);
  const named = /\.(ply|pcd)(?:\.gz)?$/i.exec(file)?.[1]?.toUpperCase();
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
