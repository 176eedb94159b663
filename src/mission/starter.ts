import { lstatSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { SortieError } from "../basics/diagnostics.ts";
import { shippedPath } from "../basics/shipped.ts";
import { messageOf } from "../basics/words.ts";
import { alreadyExists, writeFileAtomically } from "../basics/write-file.ts";

/** Copies the starter project into a folder, or nothing at all if one of its files is already there. */
export function copyStarter(folder: string): string[] {
  const starter = shippedPath("starter");
  try {
    mkdirSync(folder, { recursive: true });
  } catch (thrown) {
    throw new SortieError("unwritable-file", `Cannot make the folder ${folder}: ${messageOf(thrown)}.`);
  }
  const names = readdirSync(starter).sort();
  const taken = names.find(
    (name): boolean => lstatSync(join(folder, name), { throwIfNoEntry: false }) !== undefined,
  );
  if (taken !== undefined)
    throw alreadyExists(join(folder, taken), "Nothing was written. Choose another folder.");
  for (const name of names) writeFileAtomically(join(folder, name), readFileSync(join(starter, name)), false);
  return names.map((name): string => join(folder, name));
}
