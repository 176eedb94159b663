// How soon the console shows a long log and a large tree in Chromium, how smoothly it scrubs them, and the size of an hour's report.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { statSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { dryRun } from "../dist/index.js";
import { launchChromium } from "../scripts/chromium.js";
import { ENDLESS_LAPS, endlessMission, figure, report, ROOT, scratchFile, SORTIE } from "./measure.js";

const OPEN_SECONDS = 3;
const FRAME_MILLISECONDS = 1000 / 30;
const FRAMES = 200;
const REPORT_MEGABYTES = 5;

const browser = await launchChromium();

/** Runs in the page. It drags the slider from end to end, a step in each frame, and gives the frames' times. */
async function scrub(slider, frames) {
  const frame = () => new Promise((done) => globalThis.requestAnimationFrame(() => done(performance.now())));
  const times = [];
  for (let step = 0, last = await frame(); step < frames; step++) {
    slider.value = String((Number(slider.max) * step) / frames);
    slider.dispatchEvent(new Event("input", { bubbles: true }));
    const now = await frame();
    times.push(now - last);
    last = now;
  }
  return times.sort((a, b) => a - b);
}

/** The browser is already running, as an operator's is. */
async function open(what, file) {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  const start = performance.now();
  const since = () => (performance.now() - start) / 1000;
  const server = spawn(process.execPath, [SORTIE, "console", file, "--no-open"], {
    stdio: ["ignore", "pipe", "ignore"],
  });
  const ended = once(server, "exit");
  try {
    let url;
    for await (const line of createInterface(server.stdout)) if ((url = /http:\S+/.exec(line)?.[0])) break;
    const served = since();
    await page.goto(url);
    await page.locator('[role="treeitem"]').first().waitFor({ state: "attached" });
    await page.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))");
    const drawn = since();
    report({
      name: `opening ${what}, over ${OPEN_SECONDS} s`,
      ratio: drawn / OPEN_SECONDS,
      atMost: 1,
      detail: `${figure(drawn)} s from the command's start; it listened after ${figure(served)} s`,
    });
    const times = await page.getByRole("slider", { name: "Time" }).evaluate(scrub, FRAMES);
    const [median, slow] = [0.5, 0.95].map((share) => times[Math.floor(share * FRAMES)]);
    report({
      name: `a frame of scrubbing it, at the 95th percentile, over one of 30 a second`,
      ratio: slow / FRAME_MILLISECONDS,
      atMost: 1,
      detail: `${figure(slow)} ms; the median is ${figure(median)} ms, and the longest ${figure(times.at(-1))} ms`,
    });
  } finally {
    server.kill();
    await Promise.all([ended, page.close()]);
  }
}

try {
  const laps = endlessMission("laps", ENDLESS_LAPS, 10);
  if (!dryRun(laps, { log: `${laps}.mcap` }).ok) throw new Error("The laps failed.");
  await open(`a ten-hour log of ${figure(statSync(`${laps}.mcap`).size / 1e6)} MB`, `${laps}.mcap`);

  // 50 × (1 + 33 × 3) nodes, all of which run.
  const group = `sequence { ${"sequence { condition [BatteryAbove, 1%] wait [100] }\n".repeat(33)} }\n`;
  const tree = scratchFile("large.mdsl", `root { sequence { ${group.repeat(50)} } }`);
  await open(
    "a tree of 5,000 nodes",
    scratchFile("large.json", JSON.stringify({ vehicle: "bluerov2", tree })),
  );
} finally {
  await browser.close();
}

function weigh(what, file, leastSeconds) {
  const page = scratchFile("report.html", "");
  const flags = ["--report", page, "--force", "--json"];
  const { stdout } = spawnSync(process.execPath, [SORTIE, "dry-run", file, ...flags], {
    maxBuffer: Infinity,
  });
  const { seconds, cause } = JSON.parse(stdout);
  if (!(seconds >= leastSeconds)) throw new Error(`${what} ended after ${seconds} s: ${cause?.message}`);
  const megabytes = statSync(page).size / 1e6;
  report({
    name: `the report of ${what}, over ${REPORT_MEGABYTES} MB`,
    ratio: megabytes / REPORT_MEGABYTES,
    atMost: 1,
    detail: `${figure(megabytes)} MB for ${figure(seconds)} s`,
  });
}

const AUV = 'action [SetMode, "AUV"]';
const treeOf = (name, steps) => scratchFile(`${name}.mdsl`, `root { sequence { ${steps} } }`);
const tireless = (name) => ({ extends: name, battery: { capacityWh: 100_000 } });
const rounds = (height, north = 0) =>
  `repeat { action [FollowWaypoints, points=[[150, ${north}], [150, ${north + 100}], [0, ${north + 100}], [0, ${north}]], ${height}] }`;
const sub = (name, north) => ({
  vehicle: tireless(name),
  tree: treeOf(`${name}${north}`, `${AUV} ${rounds("depth=7", north)}`),
});
const drone = (north) => ({
  vehicle: tireless("quadrotor"),
  tree: treeOf(`drone${north}`, `${AUV} action [Takeoff, altitude=20] ${rounds("altitude=20", north)}`),
});
const flicker = `repeat { sequence { action [$n += 1] action [$odd := !$odd] ${"succeed { condition [$odd] } ".repeat(50)} } }`;
const water = { world: { seafloorDepth: 12 }, limits: { maxDuration: "1h", maxDiveTime: "2h" } };

const HOURS = {
  "a BlueROV2": { ...sub("bluerov2", 0), ...water },
  "a torpedo": { ...sub("torpedo", 0), ...water },
  "a rover": {
    vehicle: tireless("rover"),
    tree: join(ROOT, "trees", "patrol.mdsl"),
    map: join(ROOT, "trees", "maps", "yard.yaml"),
    parameters: { rounds: 1000 },
  },
  "a drone": drone(0),
  "a fleet of 8": {
    fleet: Array.from({ length: 8 }, (_, index) => ({
      name: `unit${index}`,
      ...(index < 4 ? drone(120 * index) : sub("bluerov2", 120 * index)),
      start: [0, 120 * index, index < 4 ? 0.1 : -0.2],
    })),
    ...water,
  },
  "a tree that changes on every tick": {
    vehicle: tireless("bluerov2"),
    tree: treeOf(
      "restless",
      `${AUV} action [$n := 0] action [$odd := false] parallel { ${flicker} ${rounds("depth=7")} }`,
    ),
    ...water,
  },
};
for (const [what, mission] of Object.entries(HOURS))
  weigh(
    `an hour of ${what}`,
    scratchFile("hour.json", JSON.stringify({ limits: { maxDuration: "1h" }, ...mission })),
    3600,
  );
weigh("the inspection of a crane", join(ROOT, "trees", "inspect-crane.yaml"), 60);
