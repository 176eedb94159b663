// Ten hours of laps against `sortie sim` over UDP on loopback: the work of a tick, and the memory that stays in use.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { dirname } from "node:path";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { run } from "../dist/index.js";
import { ENDLESS_LAPS, endlessMission, figure, report, scratchFile, SORTIE } from "./measure.js";

process.env.SORTIE_LOG_DIR = dirname(scratchFile("logs", ""));

const HOURS = Number(process.env.SORTIE_BENCH_HOURS ?? 10);
const PERIOD = 0.05;

setFlagsFromString("--expose-gc");
const collectGarbage = runInNewContext("gc");

function heldMebibytes() {
  collectGarbage();
  const { heapUsed, external } = process.memoryUsage();
  return (heapUsed + external) / 2 ** 20;
}

async function fly(mission, speed, onStatus) {
  const sim = spawn(process.execPath, [
    SORTIE,
    "sim",
    mission,
    "--link",
    "udpin://127.0.0.1:0",
    "--speed",
    speed,
  ]);
  const [first] = await once(sim.stdout, "data");
  sim.stdout.resume();
  const link = `udpout://${/udpin:\/\/(\S+)/.exec(first)[1]}`;
  const before = process.cpuUsage();
  const result = await run(mission, {
    link,
    clock: speed === "1" ? "wall" : "vehicle",
    confirm: () => true,
    onStatus,
  }).report.finally(() => sim.kill());
  if (result.outcome !== "timeout") throw new Error(`The laps went wrong: ${result.cause?.message}`);
  const { user, system } = process.cpuUsage(before);
  return { ...result, processorShare: (user + system) / 1e6 / result.seconds };
}

function reportWork(name, { link: { tick }, processorShare }) {
  report({
    name: `the 99th percentile of a tick's work ${name}, over its period`,
    ratio: tick.p99 / PERIOD,
    atMost: 0.1,
    detail: `${figure(tick.p99 * 1000)} ms, and at most ${figure(tick.longest * 1000)} ms; the whole process took ${figure(100 * processorShare)}% of mission time`,
  });
}

reportWork(
  "in the first minute, in real time",
  await fly(endlessMission("minute", ENDLESS_LAPS, 1 / 60), "1"),
);

const held = [];
const marks = [0.1, 0.99].map((share) => share * HOURS * 3600);
const long = await fly(endlessMission("laps", ENDLESS_LAPS, HOURS), "1000", ({ seconds }) => {
  if (seconds >= marks[held.length]) held.push(heldMebibytes());
});
reportWork(`over ${HOURS} h`, long);
report({
  name: "the memory in use at the end of that, over that at a tenth of it",
  ratio: held[1] / held[0],
  atMost: 1.2,
  detail: `${figure(held[1])} MiB over ${figure(held[0])} MiB`,
});
