// Runs the benchmarks named as arguments, or all. Every other file here but the helpers is one.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { basename, join } from "node:path";
import { ROOT, SORTIE } from "./measure.js";

const HELPERS = ["run.js", "measure.js", "internals.js"];
const folder = join(ROOT, "bench");
const known = readdirSync(folder)
  .filter((file) => file.endsWith(".js") && !HELPERS.includes(file))
  .map((file) => basename(file, ".js"))
  .sort();
const asked = process.argv.slice(2);
const unknown = asked.find((name) => !known.includes(name));

function refuse(message) {
  console.error(message);
  process.exit(2);
}

if (unknown !== undefined) refuse(`There is no benchmark named ${unknown}. There are: ${known.join(", ")}.`);
if (!existsSync(SORTIE)) refuse("The benchmarks measure the built package. Run: npm run build");

console.log(`Node ${process.version}, ${process.platform}, ${availableParallelism()} × ${cpus()[0]?.model}`);
for (const name of asked.length > 0 ? asked : known) {
  console.log(`\n${name}`);
  // A process each, so that none inherits another's heap or compiled code.
  const { status } = spawnSync(process.execPath, [join(folder, `${name}.js`)], { stdio: "inherit" });
  if (status !== 0) process.exitCode = 1;
}
