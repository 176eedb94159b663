// Runs the tests against the ROS 2 that is sourced.
import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";

const { resolve } = createRequire(import.meta.url);

try {
  if (!process.env.ROS_DISTRO || !process.env.AMENT_PREFIX_PATH) throw new Error("ROS 2 is not sourced.");
  resolve("rclnodejs");
} catch {
  console.error("Source ROS 2, and install rclnodejs 2 in a folder whose node_modules is on NODE_PATH.");
  process.exit(2);
}

const options = ["--runInBand", "--verbose", "--testTimeout=300000", "--testMatch=**/*.ros2.ts"];
const jest = [resolve("jest/bin/jest"), ...process.argv.slice(2), ...options];
process.exit(spawnSync(process.execPath, jest, { stdio: "inherit" }).status ?? 2);
