// For tests against real ROS 2. Jest cannot load rclnodejs, so every node runs in a child process:
//
//   describeWithTypes(["nav_msgs/msg/Odometry"], "a rover", () => {
//     it("drives", async () => {
//       const { namespace, sortie, script } = await freeDomain();
//       const robot = script(join(__dirname, "robot.ts"), "drive", namespace); // calls an export of that file
//       await robot.says("ready");
//       expect(await sortie("run", …, `ros2://${namespace}?interface=base`).ended).toMatchObject({ status: 0 });
//
// A script may import `openNode`, and `everyTick` from ./ticks.ts. Whatever still runs is killed after each test.
import { type ChildProcess, spawn } from "node:child_process";
import { randomInt } from "node:crypto";
import { createSocket, type Socket } from "node:dgram";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { buildSync } from "esbuild";
import { PROJECT } from "../support/command.ts";
import { scratch } from "../support/scratch.ts";

const children: ChildProcess[] = [];
const claims: Socket[] = [];
const bundles = new Map<string, string>();

afterEach(() => {
  for (const child of children.splice(0)) child.kill("SIGKILL");
  for (const socket of claims.splice(0)) socket.close();
});

/** Takes `pkg/msg/Name` and the like. */
export function isInstalled(type: string) {
  const prefixes = (process.env.AMENT_PREFIX_PATH ?? "").split(delimiter);
  return prefixes.some((prefix) => existsSync(join(prefix, "share", `${type}.${type.split("/")[1]}`)));
}

/** If a type is not installed, the tests are skipped under a title that names it. */
export function describeWithTypes(types: string[], title: string, tests: () => void) {
  const missing = types.filter((type) => !isInstalled(type));
  if (missing.length === 0) describe(title, tests);
  else describe.skip(`${title} (skipped for lack of ${missing.join(", ")})`, tests);
}

/** A domain on loopback that nothing else on this computer is using, for the length of a test. */
export async function freeDomain() {
  const id = await claimDomain();
  const env = {
    ...process.env,
    ROS_DOMAIN_ID: String(id),
    ROS_LOCALHOST_ONLY: "1",
    ROS_AUTOMATIC_DISCOVERY_RANGE: "LOCALHOST",
    ROS_STATIC_PEERS: undefined,
    ROS_DISCOVERY_SERVER: undefined,
  };
  return {
    env,
    namespace: `test_${randomInt(1e9)}`,
    /** Starts the built command in the project's folder. */
    sortie: (...args: string[]) => start(["dist/sortie.js", ...args], env),
    /** Calls an export of a TypeScript file, with arguments that JSON can carry. */
    script: (file: string, name: string, ...args: unknown[]) =>
      start([bundle(file), name, JSON.stringify(args)], env),
  };
}

function start(args: string[], env: NodeJS.ProcessEnv) {
  const child = spawn(process.execPath, args, { cwd: PROJECT, env, stdio: ["ignore", "pipe", "pipe"] });
  children.push(child);
  const output = { stdout: "", stderr: "" };
  child.stdout.setEncoding("utf8").on("data", (text: string) => (output.stdout += text));
  child.stderr.setEncoding("utf8").on("data", (text: string) => (output.stderr += text));
  const ended = new Promise<typeof output & { status: number | null; signal: string | null }>((resolve) =>
    child.on("close", (status, signal) => resolve({ ...output, status, signal })),
  );
  return {
    output,
    ended,
    kill: (signal: NodeJS.Signals) => child.kill(signal),
    /** Waits until either stream has had this text. It fails if the process ends first. */
    says: (text: string | RegExp) =>
      new Promise<void>((resolve, reject) => {
        const look = () => {
          const all = output.stdout + output.stderr;
          if (typeof text === "string" ? all.includes(text) : text.test(all)) resolve();
        };
        for (const stream of [child.stdout, child.stderr]) stream.on("data", look);
        look();
        void ended.then(() =>
          reject(new Error(`It ended without saying ${text}:\n${output.stdout}${output.stderr}`)),
        );
      }),
  };
}

function bundle(file: string) {
  const known = bundles.get(file);
  if (known) return known;
  const contents = `import * as script from ${JSON.stringify(file)};
    await script[process.argv[2]](...JSON.parse(process.argv[3]));`;
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: PROJECT },
    bundle: true,
    write: false,
    format: "esm",
    platform: "node",
    banner: { js: `const require = (await import("node:module")).createRequire(import.meta.url);` },
  });
  const path = scratch({ "script.mjs": outputFiles[0].text });
  bundles.set(file, path);
  return path;
}

/** DDS gives each domain 250 ports from 7400. Holding the last one keeps other runs of these tests away. */
async function claimDomain() {
  for (let tries = 0; tries < 200; tries++) {
    const id = randomInt(1, 101);
    if (String(id) === process.env.ROS_DOMAIN_ID) continue;
    const sockets = await Promise.all([249, 0, 10, 12].map((offset) => bind(7400 + 250 * id + offset)));
    const isFree = sockets.every(Boolean);
    if (isFree) claims.push(sockets.shift()!);
    for (const socket of sockets) socket?.close();
    if (isFree) return id;
  }
  throw new Error("No ROS domain from 1 to 100 is free.");
}

function bind(port: number) {
  return new Promise<Socket | undefined>((resolve) => {
    const socket = createSocket("udp4");
    socket.once("error", () => socket.close(() => resolve(undefined)));
    socket.bind(port, "127.0.0.1", () => resolve(socket));
  });
}
