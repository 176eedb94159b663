import { ReadError } from "./diagnostics.ts";
import type { Place } from "./source.ts";
import { clip } from "./words.ts";

/** The newest version of each stored format. A file that names none is version 1. */
export const FORMAT_VERSIONS = {
  mission: 1,
  vehicle: 1,
  tree: 1,
  trace: 1,
  dump: 1,
  log: 1,
  interface: 1,
} as const;

export function checkVersion(format: keyof typeof FORMAT_VERSIONS, version: unknown, place: Place): void {
  const newest = FORMAT_VERSIONS[format];
  const number = typeof version === "string" ? Number(version) : version;
  if (typeof number === "number" && Number.isInteger(number) && number >= 1 && number <= newest) return;
  const said = version === undefined ? "names none" : `says ${clip(JSON.stringify(version), 40)}`;
  throw new ReadError(place, {
    code: "unknown-version",
    message: `This Sortie reads ${format} files up to version ${newest}, and this one ${said}.`,
    remedy: "Update Sortie, or correct the version.",
  });
}
