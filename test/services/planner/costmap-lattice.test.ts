import fc from "fast-check";
import { Costmap } from "../../../src/index.ts";
import { CostmapLattice } from "../../../src/services/planner/flat/costmap-lattice.ts";
import { Planner } from "../../../src/services/planner/planner.ts";
import { DEFAULT_PLANNER_SETTINGS } from "../../../src/services/planner/settings.ts";
import { readOccupancyMap } from "../../../src/mission/maps/read-map-yaml.ts";
import { type CostGrid, LETHAL, UNKNOWN } from "../../../src/services/costmap/costs.ts";
import type { PlanPose } from "../../../src/services/planner/lattice.ts";
import { dataFile, describeWithData } from "../../support/data.ts";
import { edgesOf, leastCost, mprimOf, mprimText } from "./flat-fixtures.ts";

const settings = { ...DEFAULT_PLANNER_SETTINGS, robotSizeX: 0.7, searchRadius: 0 };

/** Squares of 0.1 m, each rectangle as [i0, j0, i1, j1, cost]. */
function gridOf(width: number, height: number, ...rectangles: number[][]): CostGrid {
  const grid = {
    width,
    height,
    resolution: 0.1,
    originX: 0,
    originY: 0,
    costs: new Uint8Array(width * height),
  };
  for (const rectangle of rectangles) paint(grid, rectangle);
  return grid;
}

function paint({ costs, width, height }: CostGrid, [i0, j0, i1, j1, cost]: number[]) {
  for (let j = j0; j < Math.min(height, j1); j++)
    costs.fill(cost, j * width + i0, j * width + Math.min(width, i1));
  return { i0, j0, i1, j1 };
}

/** Whether any of a mesh of points over the body, finer than the cells, is on a lethal cell or off the map. */
function collides({ costs, width, height, resolution, originX, originY }: CostGrid, { x, y, yaw }: PlanPose) {
  const [cos, sin] = [Math.cos(yaw), Math.sin(yaw)];
  for (let along = -14; along <= 14; along++) {
    for (let across = -10; across <= 10; across++) {
      const [dx, dy] = [along * 0.024999, across * 0.024999];
      const i = ((x + dx * cos - dy * sin - originX) / resolution + 1000) | 0;
      const j = ((y + dx * sin + dy * cos - originY) / resolution + 1000) | 0;
      if (i < 1000 || j < 1000 || i - 1000 >= width || j - 1000 >= height) return true;
      if (costs[(j - 1000) * width + i - 1000] >= LETHAL) return true;
    }
  }
  return false;
}

const robot = new CostmapLattice(gridOf(1, 1), settings);
const along = { start: { x: 0.75, y: 1.65, yaw: 0 }, goal: { x: 5.55, y: 1.65, yaw: 0 } };
const planOn = (grid: CostGrid, request = along) => new Planner(robot.on(grid)).plan(request);

describe("planning on a costmap", () => {
  it("pays for time, and more on costly cells", () => {
    expect(planOn(gridOf(63, 33)).cost).toBe(9600);
    expect(planOn(gridOf(63, 33, [0, 0, 63, 33, 126])).cost).toBe(3 * 9600);
  });

  it("goes around a costly patch", () => {
    const { path } = planOn(gridOf(63, 33, [26, 14, 38, 19, 252]));

    expect(path.length).toBeGreaterThan(0);
    expect(path.filter(({ x, y }) => x > 2.6 && x < 3.8 && y > 1.4 && y < 1.9)).toEqual([]);
  });

  it("passes a door of its own width, and none that is narrower", () => {
    const door = (top: number) => planOn(gridOf(63, 33, [30, 0, 31, 14, LETHAL], [30, top, 31, 33, LETHAL]));

    expect(door(19).cost).toBe(9600);
    expect(door(18)).toMatchObject({ code: "NO_SOLUTION", reason: "unreachable" });
  });

  it("crosses unknown ground only if allowed", () => {
    const grid = gridOf(63, 33, [30, 0, 34, 33, UNKNOWN]);

    expect(planOn(grid).code).toBe("NO_SOLUTION");
    expect(new Planner(new CostmapLattice(grid, settings, { allowUnknown: true })).plan(along).found).toBe(
      true,
    );
  });

  it.each([
    [[55, 16, 56, 17, LETHAL], "is in an obstacle"],
    [[55, 16, 56, 17, UNKNOWN], "is on unknown ground"],
    [[58, 18, 59, 19, LETHAL], "footprint touch an obstacle"],
  ])("says why a goal beside %j is invalid", (rectangle, why) => {
    expect(planOn(gridOf(63, 33, rectangle))).toMatchObject({
      code: "GOAL_INVALID",
      message: expect.stringContaining(why),
    });
  });

  it("takes the nearest valid goal within searchRadius, and reports it", () => {
    const lattice = new CostmapLattice(gridOf(63, 33, [55, 0, 63, 33, LETHAL]), {
      ...settings,
      searchRadius: 0.7,
    });
    const { substitute, path } = new Planner(lattice).plan(along);

    expect(substitute).toMatchObject({ x: expect.closeTo(4.95), y: expect.closeTo(1.65), yaw: 0 });
    expect(path.at(-1)!.x).toBeCloseTo(4.95);
  });

  it("takes no substitute beyond a wall", () => {
    // The goal is in a slot 0.4 m wide, between a thin wall on its west and a thick one on its east.
    const slot = gridOf(63, 33, [40, 0, 41, 33, LETHAL], [45, 0, 63, 33, LETHAL]);
    const planner = new Planner(new CostmapLattice(slot, { ...settings, searchRadius: 1 }));

    expect(planner.plan({ ...along, goal: { x: 4.25, y: 1.65, yaw: 0 } }).code).toBe("GOAL_INVALID");
  });

  it("bends a path to the goal only where the body fits", () => {
    // The nose is 0.35 m ahead, and the wall starts at 5.4 m.
    const planner = new Planner(robot.on(gridOf(63, 33, [54, 0, 63, 33, LETHAL])));
    const to = (x: number) =>
      planner.plan({ ...along, goal: { x, y: 1.65, yaw: 0 }, removeGoalOffset: true });

    expect(to(5.03).path.at(-1)!.x).toBeCloseTo(5.03);
    expect(to(5.08).path.at(-1)!.x).toBeCloseTo(4.95);
    expect(to(5.08).message).toMatch(/would not fit/);
  });

  it("backs out of an obstacle by the shortest of the ways that touch least", () => {
    const pose = { x: 3.15, y: 1.65, yaw: 0 };
    const way = new Planner(robot.on(gridOf(63, 33, [34, 0, 36, 33, LETHAL]))).escape(pose);

    expect(way).toMatchObject({ type: "backward", speed: -0.5, rescue: true });
    expect(way!.samples.at(-1)!.x).toBeCloseTo(2.85);
    expect(new Planner(robot.on(gridOf(63, 33, [0, 0, 63, 33, LETHAL]))).escape(pose)).toBeUndefined();
  });

  it("knows when a change of the map blocks a path, and plans around it", () => {
    const lattice = robot.on(gridOf(63, 33));
    const planner = new Planner(lattice);
    const { segments } = planner.plan(along);
    lattice.changed(paint(lattice.grid, [31, 16, 32, 17, LETHAL]));

    expect(planner.costOf(segments)).toBe(Infinity);
    expect(planner.plan(along)).toEqual(planOn(lattice.grid));
    lattice.changed(paint(lattice.grid, [31, 16, 32, 17, 0]));
    expect(planner.plan(along).cost).toBe(9600);
  });

  it("takes SBPL's primitives, if their cells are a whole number of its own", () => {
    const primitives = mprimOf(mprimText());
    const planner = new Planner(new CostmapLattice(gridOf(63, 33), settings, { primitives }));

    expect(
      planner.plan({ start: { x: 0.75, y: 1.75, yaw: 0 }, goal: { x: 5.75, y: 1.75, yaw: 0 } }).cost,
    ).toBe(10_000);
    expect(() => new CostmapLattice({ ...gridOf(9, 9), resolution: 0.3 }, settings, { primitives })).toThrow(
      "0.5 m",
    );
  });

  it("keeps every pass within epsilon of Dijkstra's cost, with no pose in collision, as the map changes", () => {
    const rectangle = fc
      .tuple(
        fc.nat(35),
        fc.nat(29),
        fc.nat(7),
        fc.nat(7),
        fc.constantFrom(LETHAL, LETHAL, 253, UNKNOWN, 200, 40),
      )
      .map(([i, j, wide, high, cost]) => [i, j, i + 1 + wide, j + 1 + high, cost]);
    const pose = fc.tuple(fc.nat(26), fc.nat(20), fc.nat(62)).map(([x, y, yaw]) => ({
      x: 0.5 + x / 10,
      y: 0.5 + y / 10,
      yaw: yaw / 10,
    }));
    let found = 0;
    fc.assert(
      fc.property(
        fc.array(rectangle, { minLength: 2, maxLength: 5 }),
        pose,
        pose,
        (rectangles, start, goal) => {
          const lattice = robot.on(gridOf(37, 31));
          lattice.prepare(Infinity);
          for (const each of rectangles) lattice.changed(paint(lattice.grid, each));
          const planner = new Planner(lattice);
          const { cost, passes, path, segments } = planner.plan({
            start,
            goal,
            initialEpsilon: 3,
            epsilonSteps: 1,
          });
          const [from, to] = [lattice.locate(start), lattice.locate(goal)];
          fc.pre(typeof from === "number" && typeof to === "number");
          const fresh = robot.on(lattice.grid);
          fresh.prepare(Infinity);
          const optimum = leastCost(from, to, edgesOf(fresh));

          expect(cost).toBe(optimum);
          if (optimum === null) return;
          found++;
          expect(planner.costOf(segments)).toBe(optimum);
          for (const pass of passes) expect(pass.cost).toBeLessThanOrEqual(pass.epsilon * optimum);
          expect(path.filter((sample) => collides(lattice.grid, sample))).toEqual([]);
        },
      ),
      { seed: 5, numRuns: 30 },
    );
    expect(found).toBeGreaterThan(15);
  });
});

describeWithData("planning on real maps", () => {
  it.each([
    ["tb3_sandbox", { x: -2, y: -0.5, yaw: 0 }, { x: 1.8, y: 0.55, yaw: 0 }],
    ["warehouse", { x: -12, y: -22, yaw: 0 }, { x: 12, y: 22, yaw: 0 }],
  ])("takes a rover of 0.7 by 0.5 m across %s", (name, start, goal) => {
    const map = readOccupancyMap(dataFile(`maps/${name}.yaml`));
    const layers = [{ type: "static" }, { type: "inflation" }];
    const { grid } = new Costmap({ layers, robotRadius: 0.25, trackUnknownSpace: true }, { map });
    const planner = new Planner(new CostmapLattice(grid, settings));
    const { message, path } = planner.plan({
      start,
      goal,
      initialEpsilon: 2,
      searchUntilFirstSolution: true,
    });

    expect(message).toBe("Found a path.");
    expect(path.filter((sample) => collides(grid, sample))).toEqual([]);
  });
});
