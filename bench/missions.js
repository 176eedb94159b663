// The shipped missions through the library, each read, checked and flown, beside real time.
import { fileURLToPath } from "node:url";
import { dryRun } from "../dist/index.js";
import { figure, medians, report, seconds } from "./measure.js";

/** A short mission is over before V8 has compiled the tick, so the first run is shown apart. */
const WARM_UPS = 20;

const RUNS = [
  { mission: "loop", vehicle: "bluerov2", atLeast: 5000 },
  { mission: "survey", vehicle: "bluerov2", atLeast: 2000 },
  { mission: "survey", vehicle: "torpedo", atLeast: 2000 },
];

for (const { mission, vehicle, atLeast } of RUNS) {
  const file = fileURLToPath(new URL(`../trees/${mission}.yaml`, import.meta.url));
  let flown;
  const fly = () => seconds(() => (flown = dryRun(file, { vehicle })));
  const [first] = Array.from({ length: WARM_UPS }, fly);
  const [run] = medians(21, fly);
  if (!flown.ok) throw new Error(`${mission} did not succeed on ${vehicle}.`);
  report({
    name: `${mission} on ${vehicle}, as times real time`,
    ratio: flown.seconds / run,
    atLeast,
    detail: `${figure(flown.seconds)} s in ${figure(run * 1000)} ms; the first run took ${figure(first * 1000)} ms`,
  });
}
