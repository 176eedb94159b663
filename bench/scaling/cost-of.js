import { spawnSync } from "node:child_process";
import { SORTIE } from "../measure.js";

const TELL_COST = new URL("tell-cost.js", import.meta.url).href;

/** Runs a shape's command in a new process, and returns its `seconds` and `mebibytes`. */
export function costOf({ name, args, status: expected = 0 }, size) {
  const { status, stdout, stderr, output } = spawnSync(
    process.execPath,
    ["--import", TELL_COST, SORTIE, ...args(size)],
    {
      encoding: "utf8",
      maxBuffer: Infinity,
      stdio: ["ignore", "pipe", "pipe", "pipe"],
    },
  );
  if (status !== expected)
    throw new Error(`"${name}" of ${size} did not run as meant.\n${(stdout + stderr).slice(0, 1000)}`);
  return JSON.parse(output[3]);
}
