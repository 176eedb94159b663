import { spawnSync } from "node:child_process";
import { join } from "node:path";

export const PROJECT = join(__dirname, "../..");

/** Runs the built command in the project's folder, within 2 GB. One that hangs is ended, and has no status. */
export function sortie(...args: string[]) {
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ["--max-old-space-size=2048", "dist/sortie.js", ...args],
    { cwd: PROJECT, encoding: "utf8", timeout: 50_000, maxBuffer: 2 ** 26 },
  );
  return { status, stdout, stderr, lines: (stdout + stderr).trimEnd().split("\n") };
}
