// Every shipped mission, with faults, is logged and replayed: each must be identical, and no slower than its dry-run.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { dryRun, replay } from "../dist/index.js";
import { figure, report, ROOT, scratchFile, seconds } from "./measure.js";

const FAULTS = ["link@20+3s", "pose@35+1s", "thruster@45+10s"];

const trees = join(ROOT, "trees");
const log = scratchFile("replay.mcap", "");
let [rehearsing, replaying, ticks] = [0, 0, 0];
const missions = readdirSync(trees).filter((name) => name.endsWith(".yaml"));
for (const name of missions) {
  let first, again;
  rehearsing += seconds(() => (first = dryRun(join(trees, name), { faults: FAULTS, log, force: true })));
  replaying += seconds(() => (again = replay(log)));
  if (!again.identical || !again.replay.complete)
    throw new Error(`${name} does not replay: ${JSON.stringify(again.replay)}`);
  ticks += again.replay.ticks;
  console.log(`  ${name}: ${first.outcome}, identical in ${again.replay.ticks} ticks`);
}
report({
  name: "the time to replay them all, over that of their logged dry-runs",
  ratio: replaying / rehearsing,
  atMost: 1,
  detail: `${missions.length} missions, ${ticks} ticks, ${figure(replaying)} s`,
});
