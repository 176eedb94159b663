// Installs Sortie as a stranger would, into an empty folder with no compiler and no ROS 2, and uses each part once.
// It installs this checkout's tarball, or else what its argument names, such as a git URL. It needs npm's registry.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { findProgram } from "../../scripts/find-program.js";

// Git itself needs the last three.
const TOOLS = ["node", "npm", "npx", "sh", "git", "basename", "sed", "uname"];
const TSC = resolve("node_modules/typescript/bin/tsc");

const root = mkdtempSync(join(tmpdir(), "sortie-package-"));
process.on("exit", () => rmSync(root, { recursive: true, force: true }));
const [bin, cwd] = [join(root, "bin"), join(root, "my project")];
mkdirSync(bin);
for (const tool of TOOLS.filter(findProgram)) symlinkSync(findProgram(tool), join(bin, tool));
cpSync("test/fixtures/consumer", cwd, { recursive: true });

const inherited = Object.entries(process.env).filter(
  ([name]) => !/^(NODE_PATH|ROS_|AMENT_|SORTIE_|npm_config_local_prefix)/.test(name),
);
const env = { ...Object.fromEntries(inherited), PATH: `${bin}:${join(cwd, "node_modules/.bin")}` };

function run(program, ...args) {
  try {
    return execFileSync(program, args, { cwd, env, encoding: "utf8", stdio: "pipe", timeout: 540_000 });
  } catch (thrown) {
    console.error(`${thrown.message}\n${thrown.stdout ?? ""}`);
    process.exit(1);
  }
}
const sortie = (...args) => JSON.parse(run("sortie", ...args, "--json"));

function pack() {
  const listing = execFileSync("npm", ["pack", "--json", "--pack-destination", root], { encoding: "utf8" });
  return join(root, JSON.parse(listing)[0].filename);
}

async function greetLanguageServer() {
  const server = spawn("sortie", ["lsp", "--stdio"], {
    cwd,
    env,
    stdio: ["pipe", "pipe", "inherit"],
    timeout: 60_000,
  });
  const params = { processId: null, rootUri: null, capabilities: {} };
  const message = JSON.stringify({ jsonrpc: "2.0", id: 1, method: "initialize", params });
  server.stdin.write(`Content-Length: ${message.length}\r\n\r\n${message}`);
  let answer = "";
  server.stdout.on("data", (data) => (answer += data).endsWith("}") && server.kill());
  await once(server, "close");
  return answer;
}

run("npm", "install", "--prefer-offline", "--no-audit", "--no-fund", process.argv[2] ?? pack());
for (const unwanted of ["sortie/src", "sortie/test", "esbuild", "rclnodejs"])
  assert(!existsSync(join(cwd, "node_modules", unwanted)), `${unwanted} was installed.`);

const mission = "demo/mission.yaml";
assert.match(run("npx", "--no", "sortie", "init", "demo"), /Wrote demo\/mission\.yaml/);
assert.deepEqual(sortie("check", mission), { ok: true, diagnostics: [] });
assert.equal(sortie("dry-run", mission, "--log", "dive.mcap", "--report", "dive.html").outcome, "success");
assert.match(readFileSync(join(cwd, "dive.html"), "utf8"), /<meta name="generator" content="Sortie">/);
assert.equal(sortie("replay", "dive.mcap", "--trust-plugins").identical, true);
assert.deepEqual(sortie("dry-run", mission, "--runs", "4", "--jobs", "1").findings, []);
assert.equal(
  sortie("dry-run", "dive.mdsl", "--vehicle", "bluerov2", "--plugin", "leaves.ts").outcome,
  "success",
);
assert.match(await greetLanguageServer(), /"completionProvider"/);

run("node", TSC);
assert.equal(run("node", "out/rehearse.js"), "success\naborted leak\nmissing-file\n");
console.log("The installed package works.");
