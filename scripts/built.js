// Tells whether dist/ was built from the sources as they are now.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const MARK = "dist/.sources";
const FOLDERS = ["src", "schemas", "scripts"];
const FILES = ["package.json", "package-lock.json", "tsconfig.json", "tsconfig.types.json"];

export function hashSources() {
  const files = FOLDERS.flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((name) => join(folder, name)),
  );
  const hash = createHash("sha256");
  for (const file of [...FILES, ...files.sort()])
    if (statSync(file, { throwIfNoEntry: false })?.isFile()) hash.update(file).update(readFileSync(file));
  return hash.digest("hex");
}

export function markBuilt(sources) {
  writeFileSync(MARK, sources);
}

export function isBuilt() {
  return existsSync(MARK) && readFileSync(MARK, "utf8") === hashSources();
}
