// Installs the dependencies unless they are already as new as the lock file, so `npm start` works on a fresh clone.
import { execSync } from "node:child_process";
import { lstatSync, statSync } from "node:fs";

const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

// `npm ci` would empty the folder that a link points to, which belongs to another checkout.
const isLinked = lstatSync("node_modules", { throwIfNoEntry: false })?.isSymbolicLink();

if (!isLinked && modified("node_modules/.package-lock.json") < modified("package-lock.json")) {
  execSync("npm ci --include=dev --no-audit --no-fund", { stdio: ["ignore", 2, 2] });
}
