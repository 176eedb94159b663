// The benchmark's building, from the folder SORTIE_TEST_DATA: five drones for half an hour, beside real time.
import { join } from "node:path";
import { dryRun } from "../dist/index.js";
import { figure, report, seconds } from "./measure.js";

/** The published baseline's score, and when it had it. */
const BASELINE = { score: 812.354, seconds: 852.585 };
const GIBIBYTE_IN_KIB = 2 ** 20;

const data = process.env.SORTIE_TEST_DATA;
if (data) {
  let result;
  const taken = seconds(() => (result = dryRun(join(data, "caric", "mbs", "scenario.json"))));
  if (!result.ok) throw new Error(`The inspection went wrong: ${result.cause?.message}`);
  const { history, clockStart, score } = result.inspection;
  const [, , , early] = history.findLast(([time]) => time - clockStart <= BASELINE.seconds);
  const held = process.resourceUsage().maxRSS / GIBIBYTE_IN_KIB;
  report({
    name: "the mission, as times real time",
    ratio: result.seconds / taken,
    atLeast: 10,
    aim: 30,
    detail: `${figure(result.seconds)} s in ${figure(taken)} s`,
  });
  report({
    name: "its peak memory, over 2 GB",
    ratio: held / 1.863,
    atMost: 1,
    detail: `${figure(held)} GiB`,
  });
  report({
    name: `its score at ${BASELINE.seconds} s, over the published baseline's`,
    ratio: early / BASELINE.score,
    atLeast: 2,
    detail: `${Math.round(early)}, and ${Math.round(score)} at the end`,
  });
} else console.log("  skipped: SORTIE_TEST_DATA is not set");
