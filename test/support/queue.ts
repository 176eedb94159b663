import { spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { createServer, type AddressInfo } from "node:net";
import { dirname } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Redis } from "ioredis";
import { PROJECT } from "./command.ts";
import { scratch } from "./scratch.ts";

const children: ChildProcess[] = [];
const clients: Redis[] = [];

afterAll(() => {
  for (const client of clients) client.disconnect();
  for (const child of children) child.kill("SIGKILL");
});

export async function until(condition: () => boolean | Promise<boolean>, explain = () => "") {
  const deadline = Date.now() + 45_000;
  while (!(await condition())) {
    if (Date.now() > deadline) throw new Error(`Waited in vain for ${String(condition)} ${explain()}`);
    await sleep(25);
  }
}

export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

function start(program: string, args: string[], cwd: string, env = {}) {
  const child = spawn(program, args, { cwd, env: { ...process.env, ...env } });
  children.push(child);
  const output = { stdout: "", stderr: "" };
  child.stdout.on("data", (data: Buffer) => (output.stdout += data.toString()));
  child.stderr.on("data", (data: Buffer) => (output.stderr += data.toString()));
  const ended = once(child, "close").then(() => ({ status: child.exitCode, ...output }));
  return {
    ended,
    says: (text: RegExp) =>
      until(
        () => text.test(output.stdout),
        () => JSON.stringify(output),
      ),
    stop: (signal: NodeJS.Signals = "SIGINT") => (child.kill(signal), ended),
  };
}

export function startSortie(args: string[], { cwd = PROJECT, home = PROJECT, env = {} } = {}) {
  return start(process.execPath, [`${home}/dist/sortie.js`, ...args], cwd, env);
}

/** A Redis of the test's own, on loopback, that keeps nothing on the disk. */
export async function startRedis({ port = 0, password = "" } = {}) {
  port ||= await freePort();
  const settings = { port, bind: "127.0.0.1", save: "", requirepass: password };
  const args = Object.entries(settings).flatMap(([name, value]) => [`--${name}`, String(value)]);
  const folder = dirname(scratch({ empty: "" }));
  const server = start("redis-server", args, folder);
  await server.says(/Ready to accept/);
  const client = new Redis({
    port,
    host: "127.0.0.1",
    password,
    retryStrategy: () => null,
    disconnectTimeout: 0,
  });
  clients.push(client.on("error", () => undefined));
  const url = `redis://${password && `:${encodeURIComponent(password)}@`}127.0.0.1:${port}`;
  return {
    port,
    url,
    client,
    stop: () => server.stop("SIGKILL"),
    /** In a folder of its own, which is also its temporary folder. */
    async worker(flags: string[] = [], home = PROJECT) {
      const cwd = dirname(scratch({ empty: "" }));
      const worker = startSortie(["worker", "--queue", url, "--jobs", "1", ...flags], {
        cwd,
        home,
        env: { TMPDIR: cwd },
      });
      await worker.says(/Working for/);
      return { ...worker, cwd };
    },
    /** All but the workers' own notices. */
    keys: async () => (await client.keys("*")).filter((key) => key !== "sortie:workers"),
    /** How many the one campaign has given out, and how many workers hold. */
    async jobs() {
      const [counter = ""] = await client.keys("sortie:*:id");
      const [given, held] = await Promise.all([
        client.get(counter),
        client.llen(counter.replace(/id$/, "active")),
      ]);
      return { given: Number(given), held };
    },
  };
}
