import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { PROJECT } from "../../support/command.ts";
import { scratch } from "../../support/scratch.ts";

const SOURCED = { ROS_DISTRO: "humble", AMENT_PREFIX_PATH: "/nowhere" };
const RUN = ["run", join(PROJECT, "trees/patrol.yaml"), "--yes", "--link", "ros2://rover?interface=base"];
const SIM = ["sim", ...RUN.slice(1, 2), ...RUN.slice(3)];

/** As rclnodejs does when it finds no binary. */
const UNBUILT = `try {
  require("child_process").execSync("echo npm run rebuild", { stdio: "inherit" });
} finally {
  throw Object.assign(new Error("Failed to build rclnodejs from source"), { code: "NATIVE_ERROR" });
}`;
const WITHOUT_MIDDLEWARE = `module.exports = {
  Context: class {},
  removeSignalHandlers() {},
  shutdown() {},
  async init(context, argv) { throw new Error("no rmw, with " + argv.length + " arguments\\n  at rcl_init"); },
};`;

/** Runs in a folder of its own, and in an environment with nothing of ROS but what is given. */
function sortie(args: string[], env: object, rclnodejs?: { text: string; under: string }) {
  const installed = rclnodejs ? { [`${rclnodejs.under}/rclnodejs/index.js`]: rclnodejs.text } : {};
  const cwd = dirname(scratch({ "package.json": "{}", ...installed }));
  return spawnSync(process.execPath, [join(PROJECT, "dist/sortie.js"), ...args], {
    cwd,
    env: { NODE_PATH: join(cwd, "elsewhere"), SORTIE_LOG_DIR: cwd, ...env },
    encoding: "utf8",
    timeout: 50_000,
  });
}

// A real one beside Sortie would be found first.
const describeWithout = existsSync(join(PROJECT, "node_modules/rclnodejs")) ? describe.skip : describe;

describeWithout("a ros2:// link exits 2, with the cause and the remedy,", () => {
  it.each([
    {
      when: "ROS 2 is not sourced",
      env: {},
      rclnodejs: { text: `console.log("loaded");`, under: "node_modules" },
      says: /ROS_DISTRO and AMENT_PREFIX_PATH are not set\. Install ROS 2 \(https:.*npm install rclnodejs/,
    },
    {
      when: "sim lacks ROS 2 too",
      args: SIM,
      env: { ROS_DISTRO: "humble" },
      says: /AMENT_PREFIX_PATH is not set/,
    },
    { when: "rclnodejs is not installed", says: /not installed beside Sortie.*npm install rclnodejs/ },
    {
      when: "the working folder's rclnodejs has no binary",
      rclnodejs: { text: UNBUILT, under: "node_modules" },
      says: /no binary that works with the sourced ROS 2 \(humble\).*npm rebuild rclnodejs/,
    },
    {
      when: "the rclnodejs on NODE_PATH cannot start",
      rclnodejs: { text: WITHOUT_MIDDLEWARE, under: "elsewhere" },
      says: /could not start a ROS 2 node: no rmw, with 0 arguments\. /,
    },
  ])("when $when", ({ args = RUN, env = SOURCED, rclnodejs, says }) => {
    const { status, stdout, stderr } = sortie(args, env, rclnodejs);

    expect(stderr).toMatch(says);
    expect(stderr).toMatch(/^sortie: (?=.*ROS 2)(?=.*rclnodejs).*\n$/);
    expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  });
});
