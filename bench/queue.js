// A campaign through Redis and one worker, beside the same campaign on this computer's own threads.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { figure, medians, report, ROOT, seconds, SORTIE } from "./measure.js";

const RUNS = Number(process.env.SORTIE_BENCH_RUNS ?? 500);
const ROUNDS = 3;

if (spawnSync("redis-server", ["--version"]).error) {
  console.log("  skipped: it needs redis-server");
  process.exit();
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Resolves once it has printed `ready`. It is ended with this process. */
function start(program, args, ready) {
  const child = spawn(program, args, { stdio: ["ignore", "pipe", "inherit"] });
  process.on("exit", () => child.kill("SIGKILL"));
  return new Promise((resolve, reject) => {
    child.stdout.on("data", (data) => String(data).includes(ready) && resolve());
    child.on("exit", () => reject(new Error(`${program} ended.`)));
  });
}

const reports = new Set();

function campaign(...flags) {
  const args = [SORTIE, "dry-run", "trees/loop.yaml", "--runs", String(RUNS), "--json", ...flags];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: ROOT, encoding: "utf8" });
  if (status !== 0 && status !== 1) throw new Error(stderr);
  reports.add(stdout);
}

const port = String(await freePort());
const queue = `redis://127.0.0.1:${port}`;
await start("redis-server", ["--bind", "127.0.0.1", "--port", port, "--save", ""], "Ready to accept");
await start(process.execPath, [SORTIE, "worker", "--queue", queue], "Working for");

const [queued, local] = medians(
  ROUNDS,
  () => seconds(() => campaign("--queue", queue)),
  () => seconds(() => campaign()),
);
if (reports.size !== 1) throw new Error("The reports differ.");

report({
  name: `${RUNS} runs of the loop through the queue, over the same on local threads`,
  ratio: queued / local,
  atMost: 1.2,
  detail: `${figure(queued)} s over ${figure(local)} s`,
});
process.exit();
