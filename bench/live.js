// Laps against `sortie sim` over UDP on loopback: the work of a tick, the memory that stays in use, and a resume.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { statSync } from "node:fs";
import { dirname } from "node:path";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { run } from "../dist/index.js";
import { ENDLESS_LAPS, endlessMission, figure, report, scratchFile, SORTIE } from "./measure.js";

const HOURS = Number(process.env.SORTIE_BENCH_HOURS ?? 10);
const PERIOD = 0.05;

process.env.SORTIE_LOG_DIR = dirname(scratchFile("logs", ""));
setFlagsFromString("--expose-gc");
const collectGarbage = runInNewContext("gc");

function heldMebibytes() {
  collectGarbage();
  const { heapUsed, external } = process.memoryUsage();
  return (heapUsed + external) / 2 ** 20;
}

/** `onStatus` also gets the run. */
async function fly(mission, speed, { onStatus, ...options } = {}) {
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
  const [before, began] = [process.cpuUsage(), performance.now()];
  const running = run(mission, {
    link,
    clock: speed === "1" ? "wall" : "vehicle",
    confirm: () => true,
    onStatus: (status) => onStatus?.(status, running),
    ...options,
  });
  const result = await running.report.finally(() => sim.kill());
  const { user, system } = process.cpuUsage(before);
  return {
    ...result,
    processorShare: (user + system) / 1e6 / result.seconds,
    taken: (performance.now() - began) / 1000,
  };
}

function reportWork(name, { outcome, cause, link, processorShare }) {
  if (outcome !== "timeout") throw new Error(`The laps went wrong: ${cause?.message}`);
  const { p99, longest } = link.tick;
  report({
    name: `the 99th percentile of a tick's work ${name}, over its period`,
    ratio: p99 / PERIOD,
    atMost: 0.1,
    detail: `${figure(p99 * 1000)} ms, and at most ${figure(longest * 1000)} ms; the whole process took ${figure(100 * processorShare)}% of mission time`,
  });
}

reportWork(
  "in the first minute, in real time",
  await fly(endlessMission("minute", ENDLESS_LAPS, 1 / 60), "1"),
);

const twoHours = endlessMission("resumed", ENDLESS_LAPS, 2);
const hour = await fly(twoHours, "1000", {
  onStatus: ({ seconds }, running) => seconds >= 3600 && running.leave(),
});
const asked = await fly(twoHours, "1000", { resume: hour.log, confirm: () => false });
if (asked.cause?.code !== "not-confirmed") throw new Error(`The resume went wrong: ${asked.cause?.message}`);
report({
  name: "the time from the start of a resume of an hour until it asks, over 5 s",
  ratio: asked.taken / 5,
  atMost: 1,
  detail: `${figure(asked.taken)} s for ${figure(hour.seconds)} s, in a log of ${figure(statSync(hour.log).size / 1e6)} MB`,
});

const held = [];
const marks = [0.1, 0.99].map((share) => share * HOURS * 3600);
const onStatus = ({ seconds }) => seconds >= marks[held.length] && held.push(heldMebibytes());
reportWork(`over ${HOURS} h`, await fly(endlessMission("laps", ENDLESS_LAPS, HOURS), "1000", { onStatus }));
report({
  name: "the memory in use at the end of that, over that at a tenth of it",
  ratio: held[1] / held[0],
  atMost: 1.2,
  detail: `${figure(held[1])} MiB over ${figure(held[0])} MiB`,
});
