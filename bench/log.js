// The size of an hour's log, what writing it costs, and the time and memory that reading it takes.
import { readFileSync, rmSync, statSync } from "node:fs";
import { setImmediate } from "node:timers/promises";
import zstd from "@foxglove/wasm-zstd";
import { McapStreamReader } from "@mcap/core";
import { dryRun } from "../dist/index.js";
import { createLog, openLog } from "./internals.js";
import { ENDLESS_LAPS, endlessMission, figure, medians, node, report, seconds } from "./measure.js";

const LONG_HOURS = 5;
const megabytes = (file) => statSync(file).size / 1e6;

function logged(mission) {
  if (!dryRun(mission, { log: `${mission}.mcap`, force: true }).ok) throw new Error("The laps failed.");
  return `${mission}.mcap`;
}

function countTicks(file) {
  let ticks = 0;
  for (const { inputs } of openLog(file).ticks()) if (inputs) ticks += 1;
  return ticks;
}

const mission = endlessMission("laps", ENDLESS_LAPS, 1);
const [withLog, without] = medians(
  3,
  () => seconds(() => logged(mission)),
  () => seconds(() => dryRun(mission)),
);
const rehearsed = `${mission}.mcap`;
const ticks = countTicks(rehearsed);
const hours = ticks / 72_000;
report({
  name: "a dry-run with its log over one without",
  ratio: withLog / without,
  detail: `${figure(((withLog - without) / ticks) * 1e6)} µs a tick; ${figure(megabytes(rehearsed) / hours)} MB an hour`,
});

/** Writes the same ticks as a run on a vehicle would, in short chunks that are synced. */
async function flyAgain(file) {
  const { header } = openLog(rehearsed);
  const live = { id: "bench", resumes: 0, began: Date.now(), url: "", vehicle: "", settings: {} };
  const log = createLog(file, { ...header, live }, { live: true, onWarning: console.error });
  const outputs = outputsIn(rehearsed);
  const origin = { lat: 47.6062, lon: -122.3421 };
  const vehicle = { mode: "AUV", localization: "RUN_LOCALIZED", origin };
  for (const { inputs } of openLog(rehearsed).ticks()) {
    for (const name of ["depth", "altitude", "battery"]) vehicle[name] = inputs[name] ?? vehicle[name];
    vehicle.position = inputs.pose;
    log.tick(0, inputs, outputs.next().value, vehicle);
    await setImmediate();
  }
  if (!(await log.commit())) throw new Error("The log was not written.");
  await log.close();
}

/** A log gives its outputs only to be compared, so they are read as another tool would. */
function* outputsIn(file) {
  const reader = new McapStreamReader({
    decompressHandlers: { zstd: (data, size) => zstd.decompress(data, Number(size)) },
  });
  reader.append(readFileSync(file));
  for (let record = reader.nextRecord(); record; record = reader.nextRecord())
    if (record.type === "Message" && record.channelId === 0)
      yield JSON.parse(Buffer.from(record.data)).outputs;
}

const flown = `${mission}.live.mcap`;
await zstd.isLoaded;
await flyAgain(flown);
report({
  name: "an hour of the BlueROV2's live log over 20 MB",
  ratio: megabytes(flown) / hours / 20,
  atMost: 1,
  detail: `${figure(megabytes(flown) / hours)} MB`,
});

const [reading, copying] = medians(
  3,
  () => seconds(() => countTicks(flown)),
  () => {
    const after = openLog(flown);
    const taken = seconds(() => createLog(`${flown}.next`, after.header, { after }).close());
    rmSync(`${flown}.next`);
    return taken;
  },
);
report({
  name: "reading that hour over simulating it",
  ratio: reading / without,
  detail: `${figure(reading)} s; checking and copying it into a new log takes ${figure(copying)} s`,
});

const READ = `
  import { openLog } from "./bench/internals.js";
  for (const tick of openLog(process.argv[1]).ticks());
  console.log(process.resourceUsage().maxRSS / 1024);`;
const peak = (file) => Number(node("--input-type=module", "--eval", READ, file));
const [long, short] = [logged(endlessMission("laps", ENDLESS_LAPS, LONG_HOURS)), rehearsed].map(peak);
report({
  name: `peak memory of reading ${LONG_HOURS} h over that of 1 h`,
  ratio: long / short,
  atMost: 1.5,
  detail: `${figure(long)} MiB over ${figure(short)} MiB`,
});
