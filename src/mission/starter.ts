import { lstatSync, mkdirSync, readdirSync, readFileSync, realpathSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { SortieError } from "../basics/diagnostics.ts";
import { shippedPath } from "../basics/shipped.ts";
import { messageOf } from "../basics/words.ts";
import { alreadyExists, writeFileAtomically } from "../basics/write-file.ts";

/** Where the starter's mission sends an editor, from inside the package. */
const SCHEMA = "../schemas/mission.schema.json";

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
  for (const name of names) {
    const text = readFileSync(join(starter, name), "utf8").replace(SCHEMA, () => schemaFrom(folder));
    writeFileAtomically(join(folder, name), text, false);
  }
  return names.map((name): string => join(folder, name));
}

/** Relative where Sortie is the project's own dependency, so that it also holds in a colleague's checkout. */
function schemaFrom(folder: string): string {
  const schema = shippedPath("schemas", "mission.schema.json");
  const path = relative(realpathSync(folder), schema).replaceAll(sep, "/");
  return /^(\.\.\/)*node_modules\/sortie\//.test(path)
    ? path.replace(/^(?!\.)/, "./")
    : pathToFileURL(schema).href;
}
