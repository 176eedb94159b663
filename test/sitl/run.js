// Runs the tests against real firmware. SITL listens on every interface, so they get a network with only loopback.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";

if (!existsSync(join(process.env.SORTIE_ARDUPILOT ?? "", "build/sitl/bin"))) {
  console.error(
    "Set SORTIE_ARDUPILOT to a copy of ArduPilot whose build/sitl/bin has ardusub, arducopter and ardurover.",
  );
  process.exit(2);
}

const jest = [
  process.execPath,
  createRequire(import.meta.url).resolve("jest/bin/jest"),
  ...process.argv.slice(2),
];
const options = ["--runInBand", "--verbose", "--testTimeout=300000", "--testMatch=**/*.sitl.ts"];
const isolated = ["--map-root-user", "--net", "sh", "-c", 'ip link set lo up && exec "$@"', "sh"];
const { status, error } = spawnSync("unshare", [...isolated, ...jest, ...options], { stdio: "inherit" });
if (error) console.error("These tests need Linux, with the commands unshare and ip.");
process.exit(status ?? 2);
