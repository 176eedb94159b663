// Installs and builds, unless that is already done: so `npm start` works on a fresh clone, and so does a git URL.
import { spawnSync } from "node:child_process";
import { lstatSync, statSync } from "node:fs";
import { isBuilt } from "./built.js";

const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

function run(command) {
  // Standard output is left to what runs next, such as `npm pack --json`.
  if (spawnSync(command, { shell: true, stdio: ["ignore", 2, 2] }).status !== 0) process.exit(1);
}

// `npm ci` would empty the folder that a link points to, which belongs to another checkout.
const isLinked = lstatSync("node_modules", { throwIfNoEntry: false })?.isSymbolicLink();

// The flags undo those that an outer `npm install --global` or `npm pack --dry-run` hands down. No package needs its script.
if (!isLinked && modified("node_modules/.package-lock.json") < modified("package-lock.json"))
  run("npm ci --include=dev --global=false --dry-run=false --ignore-scripts --no-audit --no-fund");
if (!isBuilt()) run(`"${process.execPath}" scripts/build.js`);
