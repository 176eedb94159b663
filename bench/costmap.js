// One update of the costmap, with a scan of 360 rays and a radar reading, on a small map and on one 100 times its area.
import { Costmap } from "../dist/index.js";
import { figure, medians, report } from "./measure.js";

const RESOLUTION = 0.03;
const SIDE = 400;
const UPDATES = 100;
const TICK_SECONDS = 0.05;

const layers = [
  { type: "static" },
  { type: "obstacle", clearing: true },
  { type: "inflation" },
  { type: "groundIntegrity", detectionRadius: 0.5, averagingScaleLength: 0.15 },
];

function processorSeconds(work) {
  const start = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1e6;
}

/** Rooms of 6 m, each with a door. */
function mapOf(width, height) {
  const data = new Int8Array(width * height);
  for (let j = 0; j < height; j++)
    for (let i = 0; i < width; i++)
      if ((i % 200 < 3 && j % 200 > 40) || j % 200 < 3) data[j * width + i] = 100;
  return { width, height, resolution: RESOLUTION, originX: 0, originY: 0, data, mode: "trinary" };
}

/** Every ray ends somewhere new each time, so the whole of the sensor's reach is painted again. */
function updating(settings, map) {
  const costmap = new Costmap({ ...settings, layers }, { map });
  let step = 0;
  const update = () => {
    step += 1;
    const robot = { x: 6 + Math.cos(step / 10), y: 6 + Math.sin(step / 10), yaw: step / 10 };
    const ranges = new Float32Array(360).map((_, ray) => 2.2 + 0.25 * Math.sin(ray / 9 + step));
    costmap.addScan({ sensor: robot, angleMin: 0, angleIncrement: Math.PI / 180, rangeMax: 12, ranges });
    costmap.addReading({ sensor: robot, amplitude: step % 400 });
    if (!costmap.update(robot)) throw new Error("An update changed nothing.");
  };
  return () => processorSeconds(() => Array.from({ length: UPDATES }, update)) / UPDATES;
}

const hall = mapOf(1000, 1700);
const [small, large, rolling, build] = medians(
  5,
  updating({}, mapOf(SIDE, SIDE)),
  updating({}, mapOf(10 * SIDE, 10 * SIDE)),
  updating({ rollingWindow: true, resolution: RESOLUTION }, hall),
  () => processorSeconds(() => new Costmap({ layers }, { map: hall })),
);
const ms = (seconds) => `${figure(seconds * 1000)} ms`;

report({
  name: "An update at 100 times the map's area",
  ratio: large / small,
  atMost: 2,
  detail: `${ms(large)} against ${ms(small)}`,
});
report({ name: "That update, against a tick", ratio: large / TICK_SECONDS, atMost: 0.2, detail: ms(large) });
report({
  name: "An update that moves a 10 m rolling window, against a tick",
  ratio: rolling / TICK_SECONDS,
  detail: ms(rolling),
});
report({ name: "Building 1,700,000 cells, against an update", ratio: build / small, detail: ms(build) });
