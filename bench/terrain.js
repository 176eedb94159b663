// From a cloud to a finished terrain map, for the garage in the folder SORTIE_TEST_DATA and for ten of them.
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSurfaceMap, DEFAULT_PLANNER_SETTINGS, readMapFile, TerrainMap } from "./internals.js";
import { figure, node, report } from "./measure.js";

const data = process.env.SORTIE_TEST_DATA;
const ROUNDS = 3;

/** The garage is 30 m deep. A whole number of cells apart, each copy makes the same nodes. */
const SPACING = 36;

function garages(copies) {
  const { count, xyz } = readMapFile(join(data, "terrain", "parking_garage.ply.gz")).cloud;
  const all = new Float64Array(3 * count * copies);
  for (let copy = 0; copy < copies; copy++) {
    all.set(xyz.subarray(0, 3 * count), 3 * count * copy);
    for (let point = count * copy; point < count * (copy + 1); point++) all[3 * point + 1] += SPACING * copy;
  }
  return { count: count * copies, xyz: all, skipped: 0 };
}

function build(copies, stray) {
  const cloud = garages(copies);
  if (stray) cloud.xyz.set([stray, stray, 0], cloud.xyz.length - 3);
  globalThis.gc();
  globalThis.gc();
  const [before, held] = [process.cpuUsage(), process.memoryUsage.rss()];
  const { gridResolution, gapSize } = DEFAULT_PLANNER_SETTINGS;
  const map = new TerrainMap(buildSurfaceMap(cloud, gridResolution, gapSize), DEFAULT_PLANNER_SETTINGS);
  for (let copy = 0; copy < copies; copy++) map.addOrigin({ x: 5, y: SPACING * copy - 0.1, z: 0 });
  map.advance(Infinity);
  const { user, system } = process.cpuUsage(before);
  globalThis.gc();
  globalThis.gc();
  const mebibytes = (process.memoryUsage.rss() - held) / 2 ** 20;
  return { seconds: (user + system) / 1e6, mebibytes, points: cloud.count, nodes: map.nodes.count };
}

function compare() {
  const cases = [["1"], ["10"], ["1", "1000000"]];
  const rounds = Array.from({ length: ROUNDS }, () =>
    cases.map((args) => JSON.parse(node("--expose-gc", fileURLToPath(import.meta.url), ...args))),
  );
  const median = (index, key) => rounds.map((round) => round[index][key]).sort((a, b) => a - b)[ROUNDS >> 1];
  const size = (index) =>
    `${figure(median(index, "points"))} points and ${figure(median(index, "nodes"))} nodes`;
  for (const [name, index, key, unit, atMost] of [
    // Linear would be 10, and quadratic 100.
    [`time for ${size(1)}, over ${size(0)}`, 1, "seconds", "s", 15],
    ["memory for the same", 1, "mebibytes", "MiB", 15],
    ["memory with a stray point 1,000 km away, over that without", 2, "mebibytes", "MiB", 1.5],
  ]) {
    const [own, base] = [median(index, key), median(0, key)];
    report({
      name,
      ratio: own / base,
      atMost,
      detail: `${figure(own)} ${unit} over ${figure(base)} ${unit}`,
    });
  }
}

const [copies, stray] = process.argv.slice(2).map(Number);
if (!data) console.log("  Skipped: SORTIE_TEST_DATA is not set.");
else if (copies) console.log(JSON.stringify(build(copies, stray)));
else compare();
