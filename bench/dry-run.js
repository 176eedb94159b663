// Hours of laps through the whole `sortie dry-run` command, beside real time and beside a bare loop.
import {
  ENDLESS_LAPS,
  endlessMission,
  figure,
  medians,
  node,
  report,
  scratchFile,
  seconds,
  SORTIE,
} from "./measure.js";

const HOURS = 8;
const TICKS_PER_SECOND = 20;
const TURNS = 10_000_000;

/** About the least that any simulator does in a tick. It shows how fast the machine is just now. */
function bareLoop() {
  let [x, y] = [0, 0];
  for (let turn = 0; turn < TURNS; turn++) {
    const heading = (turn % 6283) / 1000;
    x += Math.cos(heading);
    y += Math.sin(heading);
  }
  if (Number.isNaN(x + y)) throw new Error("The baseline went wrong.");
}

const mission = endlessMission("laps", ENDLESS_LAPS, HOURS);
let flown;
const [run, loop] = medians(
  5,
  () => seconds(() => (flown = JSON.parse(node(SORTIE, "dry-run", mission, "--json")).seconds)),
  () => seconds(bareLoop),
);
const [tick, turn] = [run / (flown * TICKS_PER_SECOND), loop / TURNS];

report({
  name: `${HOURS} h of laps, as times real time`,
  ratio: flown / run,
  atLeast: 5000,
  aim: 20_000,
  detail: `${figure(flown)} s in ${figure(run)} s`,
});
report({
  name: "one tick of that run, over one turn of a bare loop",
  ratio: tick / turn,
  detail: `${figure(tick * 1e9)} ns over ${figure(turn * 1e9)} ns`,
});

const SHUTTLE = "sequence { action [GotoWaypoint, x=80, y=0] action [GotoWaypoint, x=0, y=0] }";
const tree = scratchFile(
  "shuttle.mdsl",
  `root { sequence { action [SetMode, "AUV"] repeat [22] { ${SHUTTLE} } } }`,
);
const shuttle = scratchFile("shuttle.json", JSON.stringify({ vehicle: "rover", tree }));
let driven;
const [drive] = medians(3, () =>
  seconds(() => (driven = JSON.parse(node(SORTIE, "dry-run", shuttle, "--json")).seconds)),
);
report({
  name: "an hour of a rover on open ground, as times real time",
  ratio: driven / drive,
  detail: `${figure(driven)} s in ${figure(drive)} s`,
});
