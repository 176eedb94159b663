import { spawn, type ChildProcess } from "node:child_process";
import { createSocket } from "node:dgram";
import { once } from "node:events";
import { dirname, join } from "node:path";
import type { Report } from "../../src/index.ts";
import type { SimSummary } from "../../src/serve/journal.ts";
import { PROJECT } from "./command.ts";
import { scratch } from "./scratch.ts";

const children = new Set<ChildProcess>();

afterAll(() => {
  for (const child of children) child.kill("SIGKILL");
});

/** A program that runs beside the test. Whatever is left when the file's tests end is killed. */
export class Running {
  stdout = "";
  /** Both streams. */
  output = "";
  /** Gives the exit status, or null if a signal ended it. */
  readonly ended: Promise<number | null>;
  readonly #child: ChildProcess;
  readonly #watchers = new Set<() => void>();

  constructor(program: string, args: readonly string[], cwd = PROJECT) {
    const child = (this.#child = spawn(program, args, { cwd }));
    children.add(child);
    child.stdout.setEncoding("utf8").on("data", (text) => (this.stdout += text));
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding("utf8").on("data", (text) => {
        this.output += text;
        for (const look of this.#watchers) look();
      });
    }
    this.ended = new Promise((resolve, reject) => child.on("close", resolve).on("error", reject));
  }

  /** Waits until it has printed this, and fails if it ends without. */
  printed(pattern: RegExp) {
    return new Promise<RegExpExecArray>((resolve, reject) => {
      const look = () => {
        const match = pattern.exec(this.output);
        if (match && this.#watchers.delete(look)) resolve(match);
      };
      this.#watchers.add(look);
      look();
      this.ended.then(
        () => reject(new Error(`It ended without printing ${pattern}:\n${this.output}`)),
        reject,
      );
    });
  }

  type(line: string) {
    this.#child.stdin?.write(`${line}\n`);
  }

  kill(signal: NodeJS.Signals = "SIGTERM") {
    this.#child.kill(signal);
    return this.ended;
  }

  /** Once it has ended, the document that it printed. */
  async json<T>() {
    await this.ended;
    if (!this.stdout) throw new Error(`It printed no result:\n${this.output}`);
    return JSON.parse(this.stdout) as T;
  }
}

export function startSortie(...args: string[]) {
  return new Running(process.execPath, ["dist/sortie.js", ...args]);
}

/** Starts `sim --json`. `urls` are its links with their real ports, and `stop` gives what truly happened. */
export async function startSim(file: string, ...flags: string[]) {
  const sim = startSortie("sim", file, "--json", ...flags);
  const [, served] = await sim.printed(/^Serving .* on (.*)\n/m);
  return Object.assign(sim, {
    urls: served.split(" and "),
    stop: () => sim.kill().then(() => sim.json<SimSummary>()),
  });
}

/** The link by which to reach one that listens. */
export function callerOf(url: string) {
  return url.replace("udpin:", "udpout:");
}

/** Two pseudo-terminals, joined by socat. */
export async function serialCable() {
  const folder = dirname(scratch({ keep: "" }));
  const ends = ["vehicle", "client"].map((name) => join(folder, name));
  const socat = new Running("socat", ["-d", "-d", ...ends.map((end) => `pty,raw,echo=0,link=${end}`)]);
  await socat.printed(/starting data transfer loop/);
  return { urls: ends.map((end) => `serial://${end}?baud=921600`), unplug: () => socat.kill() };
}

/** A UDP port that the system has just said is free, for a listener that cannot tell which one it took. */
export async function freeUdpPort() {
  const socket = createSocket("udp4").bind(0, "127.0.0.1");
  await once(socket, "listening");
  const { port } = socket.address();
  await once(socket.close(), "close");
  return port;
}

/** Starts `run --json` on the simulator's clock, with consent given. */
export function startRun(file: string, link: string, ...flags: string[]) {
  const run = startSortie("run", file, "--link", link, "--yes", "--clock", "vehicle", "--json", ...flags);
  return Object.assign(run, { report: () => run.json<Report>() });
}
