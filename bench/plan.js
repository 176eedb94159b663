// The planner beside SBPL, and its slices under the tick. It reads the maps in the folder SORTIE_TEST_DATA.
//
// SORTIE_SBPL may name a program that runs SBPL. It is given `MAP.cfg PRIMITIVES.mprim X Y YAW X Y YAW`, plans for a
// point robot with forward ARA* at epsilon 1, and prints as its last line `{ "cost": N or null, "cpuMs": N }`: the
// processor time of the heuristic and the search. Without it, the times stored in expected.json are used.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gunzipSync } from "node:zlib";
import { GroundPlanner, readMap } from "../dist/index.js";
import { WORK_PER_TICK } from "./internals.js";
import { figure, node, report, scratchFile } from "./measure.js";

const { SORTIE_TEST_DATA: data, SORTIE_SBPL: sbpl } = process.env;
const TICK_MS = 50;
const ROUNDS = 5;

function cpuMs(work) {
  const before = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

function runSbpl({ map, primitives, start, goal }) {
  const bytes = readFileSync(join(data, "lattice", map));
  const plain = scratchFile("map.cfg", map.endsWith(".gz") ? gunzipSync(bytes) : bytes);
  const args = [plain, join(data, "lattice", primitives), ...start, ...goal].map(String);
  return JSON.parse(execFileSync(sbpl, args, { encoding: "utf8" }).trim().split("\n").at(-1));
}

function besideSbpl() {
  const queries = JSON.parse(readFileSync(join(data, "lattice", "expected.json"), "utf8"));
  const pose = ([x, y, yaw]) => ({ x, y, yaw });
  let [own, theirs, expansions] = [0, 0, 0];
  for (const query of queries) {
    const map = readMap(join(data, "lattice", query.map));
    const planner = new GroundPlanner(map, { primitives: join(data, "lattice", query.primitives) });
    const baseline = sbpl ? runSbpl(query) : query;
    let result;
    own += cpuMs(() => {
      const job = planner.start({ start: pose(query.start), goal: pose(query.goal), initialEpsilon: 1 });
      while (!result) result = job.advance(WORK_PER_TICK);
    });
    if (result.cost !== baseline.cost) throw new Error(`${query.map}: ${result.cost}, not ${baseline.cost}.`);
    theirs += baseline.cpuMs;
    expansions += result.expansions;
  }
  const source = sbpl ? "run now" : "as stored in expected.json; set SORTIE_SBPL to run it";
  report({
    name: `${queries.length} plans at epsilon 1, over SBPL's (${source})`,
    ratio: own / theirs,
    atMost: 0.5,
    detail: `${figure(own / 1000)} s over ${figure(theirs / 1000)} s; ${figure((1000 * expansions) / own)} expansions a second`,
  });
}

const PLANS = {
  "across the warehouse": {
    map: "maps/warehouse.yaml",
    settings: { robotSizeX: 0.7 },
    request: { start: { x: -12, y: -22, yaw: 0 }, goal: { x: 12, y: 22, yaw: 0 } },
  },
  "up the garage": {
    map: "terrain/parking_garage.ply.gz",
    request: { start: { x: 5, y: -0.1, z: 0, yaw: 0 }, goal: { x: 5, y: -0.1, z: 4, yaw: 0 } },
  },
};

const SCHEDULER = "/proc/thread-self/schedstat";
const hasScheduler = existsSync(SCHEDULER);

/** This thread's time, on Linux. The clock counts other processes, and the process's time V8's compiler threads. */
function threadMs() {
  if (!hasScheduler) return performance.now();
  // Asking for the usage brings the scheduler's count up to date.
  process.cpuUsage();
  return Number(readFileSync(SCHEDULER, "utf8").split(" ")[0]) / 1e6;
}

function timeSlices({ map, settings, request }) {
  const job = new GroundPlanner(readMap(join(data, map)), { settings }).start(request);
  const times = [];
  while (!job.result) {
    const start = threadMs();
    job.advance(WORK_PER_TICK);
    times.push(threadMs() - start);
  }
  if (!job.result.found) throw new Error(job.result.message);
  return times;
}

/** Each round is a new process. A slice does the same work in all, so its least time is the least disturbed. */
function coldSlices(name) {
  const rounds = Array.from({ length: ROUNDS }, () => JSON.parse(node(fileURLToPath(import.meta.url), name)));
  const [first] = rounds;
  const longest = Math.max(...first.map((_, slice) => Math.min(...rounds.map((times) => times[slice]))));
  report({
    name: `the longest slice of a process's first plan, ${name}, over a tick`,
    ratio: longest / TICK_MS,
    atMost: 0.2,
    detail: `${figure(longest)} ms, of ${first.length} slices; ${figure(Math.max(...rounds.flat()))} ms at worst in any round`,
  });
}

const [asked] = process.argv.slice(2);
if (!data) console.log("  Skipped: SORTIE_TEST_DATA is not set.");
else if (asked) console.log(JSON.stringify(timeSlices(PLANS[asked])));
else {
  Object.keys(PLANS).forEach(coldSlices);
  besideSbpl();
}
