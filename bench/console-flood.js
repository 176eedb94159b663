// A run against `sortie sim` in real time, with no console, with one, and with one that this process floods.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { request } from "node:http";
import { dirname } from "node:path";
import { openLog } from "./internals.js";
import { ENDLESS_LAPS, endlessMission, figure, report, scratchFile, SORTIE } from "./measure.js";

const SECONDS = Number(process.env.SORTIE_BENCH_SECONDS ?? 15);
const PERIOD = 0.05;
const CALLERS = 48;

process.env.SORTIE_LOG_DIR = dirname(scratchFile("logs", ""));
const mission = endlessMission("flooded", ENDLESS_LAPS, SECONDS / 3600);

function printed(stream, pattern) {
  let text = "";
  return new Promise((resolve) =>
    stream.on("data", (chunk) => {
      const match = pattern.exec((text += chunk));
      if (match) resolve(match[1]);
    }),
  );
}

/** Asks for the page, the whole story, an order and a refusal in turn, until the console has gone. Gives the count. */
async function flood(url, isOver) {
  const kinds = [
    [`/${url.search}`],
    [`/events${url.search}`],
    [`/orders${url.search}`, '{"type":"resume"}'],
    ["/?token=wrong"],
  ];
  let answered = 0;
  const ask = ([path, body]) =>
    new Promise((resolve) => {
      request(url, { path, method: body ? "POST" : "GET", agent: false }, (response) => {
        answered += 1;
        response.once("data", () => response.destroy());
      })
        .on("error", () => undefined)
        .on("close", resolve)
        .end(body);
    });
  const call = async (_, caller) => {
    while (!isOver()) await ask(kinds[caller % kinds.length]);
  };
  await Promise.all(Array.from({ length: CALLERS }, call));
  return answered;
}

async function fly({ hasConsole, isFlooded }) {
  const sim = spawn(process.execPath, [SORTIE, "sim", mission, "--link", "udpin://127.0.0.1:0"]);
  const link = `udpout://${await printed(sim.stdout, /udpin:\/\/(\S+)\s/)}`;
  const flags = ["--link", link, "--yes", "--json", ...(hasConsole ? ["--console"] : [])];
  const run = spawn(process.execPath, [SORTIE, "run", mission, ...flags]);
  const [address, output] = [printed(run.stderr, /Console: (\S+)\n/), run.stdout.toArray()];
  const ended = once(run, "close");
  const answered = isFlooded ? await flood(new URL(await address), () => run.exitCode !== null) : 0;
  await ended.finally(() => sim.kill());
  const { outcome, cause, link: used, log, seconds } = JSON.parse(Buffer.concat(await output));
  if (outcome !== "timeout") throw new Error(`The laps went wrong: ${cause?.message}`);
  const ticks = [...openLog(log).ticks()].length;
  return { ...used.tick, rate: answered / seconds, ticks, due: Math.round(seconds / PERIOD) + 1 };
}

for (const [name, setting] of Object.entries({
  "with no console": {},
  "with a console": { hasConsole: true },
  "with a console that is flooded": { hasConsole: true, isFlooded: true },
})) {
  const { median, p99, longest, rate, ticks, due } = await fly(setting);
  report({
    name: `the 99th percentile of a tick's work ${name}, over its period`,
    ratio: p99 / PERIOD,
    atMost: 0.1,
    detail: `${figure(p99 * 1000)} ms; median ${figure(median * 1000)} ms, longest ${figure(longest * 1000)} ms; ${ticks} of ${due} ticks made; ${Math.round(rate)} requests a second`,
  });
}
