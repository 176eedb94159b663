// The peak memory of a dry-run, beside that of one a tenth as long.
import { ENDLESS_LAPS, endlessMission, figure, medians, node, report } from "./measure.js";

const [SHORT_HOURS, LONG_HOURS] = [1, 10];

/** Each is reached, and reported, on the tick after the one before. */
const ALREADY_THERE = Array.from({ length: 1000 }, () => [0, 0]);

const MISSIONS = [
  { name: "laps", steps: ENDLESS_LAPS, eventsPerSecond: 0.01 },
  {
    name: "an event on every tick",
    steps: `
      action [SetMode, "AUV"]
      repeat { action [FollowWaypoints, points=${JSON.stringify(ALREADY_THERE)}, tolerance=100, pause=0] }`,
    eventsPerSecond: 19.9,
  },
];

const MEASURED = `
  import { dryRun } from "./dist/index.js";
  const { ok, seconds, events, omitted } = dryRun(process.argv[1]);
  const rate = (events.length + omitted.events) / seconds;
  console.log(JSON.stringify({ ok, rate, mebibytes: process.resourceUsage().maxRSS / 1024 }));`;

function peak({ name, steps, eventsPerSecond }, hours) {
  const mission = endlessMission(name, steps, hours);
  const { ok, rate, mebibytes } = JSON.parse(node("--input-type=module", "--eval", MEASURED, mission));
  if (!ok || rate < eventsPerSecond) throw new Error(`The mission "${name}" did not run as meant.`);
  return mebibytes;
}

for (const mission of MISSIONS) {
  const [long, short] = medians(
    3,
    () => peak(mission, LONG_HOURS),
    () => peak(mission, SHORT_HOURS),
  );
  report({
    name: `${mission.name}: peak memory of ${LONG_HOURS} h over that of ${SHORT_HOURS} h`,
    ratio: long / short,
    // Flat, but for V8's young generation, which grows to a fixed size as a process goes on.
    atMost: 1.5,
    detail: `${figure(long)} MiB over ${figure(short)} MiB`,
  });
}
