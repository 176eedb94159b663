import childProcess from "node:child_process";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, join } from "node:path";
import { SortieError } from "../../../basics/diagnostics.ts";
import { messageOf } from "../../../basics/words.ts";
import type { RclInterface, Rclnodejs } from "./rclnodejs.ts";

const GET_ROS =
  "Install ROS 2 (https://docs.ros.org) and source it, as in `source /opt/ros/jazzy/setup.bash`";
const GET_RCLNODEJS = "`npm install rclnodejs@2`";

/** Throws SortieError, with the remedy, if ROS 2 or rclnodejs cannot be used. */
export function loadRclnodejs(): Rclnodejs {
  const unset = ["ROS_DISTRO", "AMENT_PREFIX_PATH"].filter((name) => !process.env[name]);
  if (unset.length > 0) {
    throw new SortieError(
      "no-ros2",
      `A ros2:// link needs ROS 2 and rclnodejs, and ROS 2 is not sourced: ${unset.join(" and ")} ${unset.length > 1 ? "are" : "is"} not set.`,
      `${GET_ROS}. Then run ${GET_RCLNODEJS} in that shell.`,
    );
  }
  const path = findRclnodejs();
  // The classes that rclnodejs generates `require` ES modules.
  if (!process.features.require_module) {
    throw new SortieError(
      "no-rclnodejs",
      `A ros2:// link reaches ROS 2 through rclnodejs, which does not run on Node ${process.versions.node}.`,
      "Use Node 20.20.2, 22.12 or later.",
    );
  }
  // Standard output is for Sortie's results.
  process.env.RCUTILS_LOGGING_USE_STDOUT = "0";
  const ros = requireWithoutCompiling(path);
  // They would destroy the node before Sortie had stopped the vehicle.
  ros.removeSignalHandlers();
  return { ...ros, require: (type) => requireIfSourced(ros, type) };
}

/** Asked for a service as if it were a message, rclnodejs would block for half a minute, generating every class again. */
function requireIfSourced(ros: Rclnodejs, type: string): RclInterface {
  const files = [`${type}.idl`, `${type}.${type.split("/")[1] ?? ""}`];
  const prefixes = (process.env.AMENT_PREFIX_PATH ?? "").split(delimiter);
  if (!prefixes.some((prefix) => files.some((file) => existsSync(join(prefix, "share", file))))) {
    throw Object.assign(new Error(`${type} is not on AMENT_PREFIX_PATH.`), { code: "MESSAGE_NOT_FOUND" });
  }
  return ros.require(type);
}

function findRclnodejs(): string {
  for (const from of [import.meta.url, join(process.cwd(), "package.json")]) {
    try {
      return createRequire(from).resolve("rclnodejs");
    } catch {
      // It may be in the next place.
    }
  }
  throw new SortieError(
    "no-rclnodejs",
    "A ros2:// link reaches ROS 2 through rclnodejs, which is not installed beside Sortie, in this folder or on NODE_PATH.",
    `With ROS 2 sourced, run ${GET_RCLNODEJS} in this folder.`,
  );
}

/** If its binary does not load, rclnodejs would compile one there and then: for minutes, and on standard output. */
function requireWithoutCompiling(path: string): Rclnodejs {
  const { execSync } = childProcess;
  childProcess.execSync = ((...args: Parameters<typeof execSync>) => {
    if (args[0].includes("rebuild")) throw new Error("Sortie does not compile rclnodejs.");
    return execSync(...args);
  }) as typeof execSync;
  try {
    const ros = createRequire(import.meta.url)(path) as Partial<Rclnodejs>;
    if (!ros.removeSignalHandlers) throw new Error("it is too old");
    return ros as Rclnodejs;
  } catch (thrown) {
    const hasNoBinary = (thrown as { code?: unknown } | undefined)?.code === "NATIVE_ERROR";
    const cause = hasNoBinary
      ? `it has no binary that works with the sourced ROS 2 (${process.env.ROS_DISTRO ?? ""})`
      : messageOf(thrown).replace(/\.?(\n.*)?$/s, "");
    throw new SortieError(
      "no-rclnodejs",
      `rclnodejs, at ${path}, cannot be loaded: ${cause}.`,
      `With ROS 2 sourced, run ${GET_RCLNODEJS} and then \`npm rebuild rclnodejs\`, without --ignore-scripts.`,
    );
  } finally {
    childProcess.execSync = execSync;
  }
}
