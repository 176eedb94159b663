// Campaigns on trees/loop.yaml: their time, what a second job gains, and their memory.
import { spawnSync } from "node:child_process";
import { figure, node, report, ROOT, scratchFile, seconds, SORTIE } from "./measure.js";

const MISSION = "trees/loop.yaml";
const RUNS = 1000;
const TARGET_SECONDS = 45;
const BASELINE_RUNS = 100;

const PRINT_PEAK = scratchFile(
  "peak.cjs",
  `if (require("node:worker_threads").isMainThread)
     process.on("exit", () => console.error(process.resourceUsage().maxRSS / 1024));`,
);

function measure(runs, jobs) {
  const command = [SORTIE, "dry-run", MISSION, "--runs", `${runs}`, "--jobs", `${jobs}`, "--json"];
  let ran;
  const taken = seconds(() => {
    ran = spawnSync(process.execPath, ["--require", PRINT_PEAK, ...command], { cwd: ROOT, encoding: "utf8" });
  });
  if (JSON.parse(ran.stdout).runs !== runs) throw new Error(`The campaign did not finish: ${ran.stderr}`);
  return { taken, result: ran.stdout, mebibytes: Number(ran.stderr) };
}

const PLAIN_RUNS = `
  import { dryRun } from "./dist/index.js";
  const timed = () => {
    const start = performance.now();
    for (let seed = 1; seed <= ${BASELINE_RUNS}; seed++) dryRun("${MISSION}", { seed });
    return (performance.now() - start) / 1000 / ${BASELINE_RUNS};
  };
  timed();
  console.log(timed());`;

const plain = Number(node("--input-type=module", "--eval", PLAIN_RUNS));
const [two, one, tenth] = [measure(RUNS, 2), measure(RUNS, 1), measure(RUNS / 10, 2)];
if (one.result !== two.result) throw new Error("The result depends on --jobs.");

report({
  name: `${RUNS} runs with 2 jobs, over ${TARGET_SECONDS} s`,
  ratio: two.taken / TARGET_SECONDS,
  atMost: 1,
  detail: `${figure(two.taken)} s`,
});
report({
  name: "one run of a campaign with 1 job, over one dry-run without faults",
  ratio: one.taken / RUNS / plain,
  detail: `${figure((one.taken / RUNS) * 1000)} ms over ${figure(plain * 1000)} ms`,
});
report({
  name: "the speed of 2 jobs, over that of 1",
  ratio: one.taken / two.taken,
  atLeast: 1.7,
  detail: `${figure(two.taken)} s against ${figure(one.taken)} s`,
});
report({
  name: `peak memory of ${RUNS} runs, over that of ${RUNS / 10}`,
  ratio: two.mebibytes / tenth.mebibytes,
  // Flat, but for V8's young generation, which grows to a fixed size in each thread.
  atMost: 1.5,
  detail: `${figure(two.mebibytes)} MiB over ${figure(tenth.mebibytes)} MiB`,
});
