// Draws the pictures of docs/ground.md from dry-runs of the shipped missions.
// After a build: npx jiti scripts/ground-pictures.js
import { writeFileSync } from "node:fs";
import { Executive } from "../src/executive/executive.ts";
import { loadMission } from "../src/mission/load.ts";
import { drawPlan } from "../src/mission/pictures/draw-plan.ts";
import { terrainView } from "../src/mission/pictures/terrain-view.ts";
import { toPng } from "../src/mission/pictures/to-png.ts";
import { Surroundings } from "../src/services/navigation/surroundings.ts";
import { TerrainMap } from "../src/services/planner/terrain/map.ts";
import { Simulator } from "../src/simulator/simulator.ts";
import { Shape } from "../src/vehicle/site/shape.ts";

const CELL = 0.1;
const SWATCHES = [
  { colour: 0xf6f7f9 },
  { colour: 0x1f2933, name: "on the map" },
  { colour: 0xb5651d, name: "not on the map" },
  { colour: 0x8ecae6, name: "wet ground" },
  { colour: 0xf4b6b6, name: "lethal by radar" },
  { colour: 0xa78bba, name: "both" },
];

/** The true track, and the costmap that the same readings make. */
function drive(name, set) {
  const { orders, world } = loadMission(`trees/${name}.yaml`, { set }, true).mission.members[0];
  const { profile, origin, home, navigation } = orders;
  const start = { ...home, yaw: 0 };
  const simulator = new Simulator({ profile, world, start, origin, seed: 1, faults: [], onFault() {} });
  const executive = new Executive(orders, 1, { onEvent() {} });
  const seen = new Surroundings(navigation, profile, undefined);
  const path = [];
  for (let last = start; !executive.ending && !simulator.truth.lost;) {
    const inputs = simulator.sense();
    seen.takeIn(inputs);
    simulator.step(executive.tick(inputs));
    const { x, y, z, yaw } = simulator.truth;
    if (Math.hypot(x - last.x, y - last.y) < 0.05) continue;
    const type = (x - last.x) * Math.cos(yaw) + (y - last.y) * Math.sin(yaw) > 0 ? "forward" : "backward";
    if (path.at(-1)?.type !== type) path.push({ type, samples: [last] });
    path.at(-1).samples.push((last = { x, y, z, yaw }));
  }
  return { navigation, world, seen, start, path };
}

function flatView({ world, seen, navigation }, [west, south, east, north]) {
  const covers = (patches, x, y) => patches.some((patch) => new Shape(patch).depthOf({ x, y }) > 0);
  const { grid } = navigation;
  const isWall = (x, y) =>
    grid?.data[Math.floor((y - grid.originY) / CELL) * grid.width + Math.floor((x - grid.originX) / CELL)] >
    0;
  const swatchAt = (x, y) => {
    if (isWall(x, y)) return 1;
    if (covers(world.obstacles, x, y)) return 2;
    const isWet = covers(world.softGround, x, y);
    return seen.groundCostAt(x, y) === 254 ? (isWet ? 5 : 4) : isWet ? 3 : 0;
  };
  return {
    cellSize: CELL,
    swatches: SWATCHES,
    cuts: [],
    eachTile(visit) {
      for (let y = south + CELL / 2; y < north; y += CELL)
        for (let x = west + CELL / 2; x < east; x += CELL) visit(x, y, 0, swatchAt(x, y));
    },
  };
}

function deckView({ navigation, start }) {
  const map = new TerrainMap(navigation.surface, navigation.planner);
  map.addOrigin(start);
  while (!map.finished) map.advance(1e6);
  return terrainView(map);
}

function draw(file, title, run, viewOf, goal) {
  const scene = { title, map: viewOf(run), path: run.path, start: run.start, goal, size: 720 };
  writeFileSync(`docs/${file}.png`, toPng(drawPlan(scene)));
}

const field = (run) => flatView(run, [-3, -8, 27, 8]);
const across = { x: 24, y: 0, yaw: 0 };
draw("ground-patrol", "Patrol: the true track", drive("patrol"), (run) => flatView(run, [-3, -3, 21, 13]));
draw("ground-ramp", "Ramp: the true track", drive("ramp"), deckView, { x: 0, y: 0, z: 2, yaw: 0 });
draw("ground-wet-on", "Wet field, layer on: the true track", drive("wet-field"), field, across);
draw("ground-wet-off", "Wet field, layer off", drive("wet-field", { avoidWetGround: false }), field, across);
