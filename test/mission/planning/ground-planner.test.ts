import { Costmap, GroundPlanner, readMap } from "../../../src/index.ts";
import { scratch } from "../../support/scratch.ts";

const REQUEST = { start: { x: 1.05, y: 4.95, yaw: 0 }, goal: { x: 7.05, y: 4.95, yaw: 0 } };

describe("a GroundPlanner", () => {
  it("plans on a costmap's latest update, but does not change a plan under way", async () => {
    const costmap = new Costmap({ robotRadius: 0.25 });
    const planner = new GroundPlanner(costmap);
    const earlier = planner.start(REQUEST);
    const sensor = { x: 2, y: 4.95, z: 0.2, yaw: 0 };
    costmap.addScan({ sensor, angleMin: 0, angleIncrement: 1, rangeMax: 5, ranges: [2] });
    costmap.update();
    const { path } = await planner.plan(REQUEST);

    // 6 m at 0.5 m/s.
    expect(earlier.advance(1e9)?.cost).toBe(12_000);
    expect(path.length).toBeGreaterThan(100);
    expect(Math.min(...path.map(({ x, y }) => Math.hypot(x - 4, y - 4.95)))).toBeGreaterThan(0.25);
  });

  it("lays a costmap over a cloud, anew for each plan", async () => {
    const floor = Array.from(
      { length: 85 * 85 },
      (_, at) => `${(at % 85) / 10} ${Math.floor(at / 85) / 10} 0`,
    );
    const costmap = new Costmap({ robotRadius: 0.25 });
    const planner = new GroundPlanner(readMap(scratch({ "floor.xyz": floor.join("\n") })), { costmap });
    const request = { start: { x: 1.2, y: 4.8, yaw: 0 }, goal: { x: 7.2, y: 4.8, yaw: 0 } };
    const earlier = planner.start(request);
    const sensor = { x: 2, y: 4.8, z: 0.2, yaw: 0 };
    costmap.addScan({ sensor, angleMin: 0, angleIncrement: 1, rangeMax: 5, ranges: [2] });
    costmap.update();
    const { found, path } = await planner.plan(request);

    expect(earlier.advance(1e9)?.cost).toBe(12_000);
    expect(found).toBe(true);
    expect(Math.min(...path.map(({ x, y }) => Math.hypot(x - 4, y - 4.8)))).toBeGreaterThan(0.25);
    expect(() => new GroundPlanner(costmap, { costmap })).toThrow(/for a point cloud/);
  });

  it("bends a path on a cloud to the goal only where the body fits", () => {
    const points = Array.from(
      { length: 62 * 62 },
      (_, at) => `${(at % 62) / 10} ${Math.floor(at / 62) / 10} 0`,
    );
    // The wall's cells start at x = 4.35, and the nose is 0.35 m ahead.
    const wall = Array.from(
      { length: 62 * 20 },
      (_, at) => `4.5 ${(at % 62) / 10} ${Math.floor(at / 62) / 20}`,
    );
    const planner = new GroundPlanner(readMap(scratch({ "room.xyz": [...points, ...wall].join("\n") })), {
      settings: { robotSizeX: 0.7, removeGoalOffset: true },
    });
    const endFor = (x: number) =>
      planner
        .start({ start: { x: 1.5, y: 3, yaw: 0 }, goal: { x, y: 3, yaw: 0 } })
        .advance(1e9)
        ?.path.at(-1)?.x;

    expect(endFor(3.97)).toBeCloseTo(3.97);
    expect(endFor(4.04)).toBeCloseTo(3.9);
  });

  it("stops when its signal is aborted", async () => {
    const result = await new GroundPlanner(new Costmap()).plan(REQUEST, { signal: AbortSignal.abort() });

    expect(result).toMatchObject({ code: "NO_SOLUTION", reason: "cancelled" });
  });

  it("takes a vehicle's size, under its own settings", () => {
    const { settings } = new GroundPlanner(new Costmap(), { vehicle: "rover", settings: { maxSlope: 0.1 } });

    expect(settings.maxSlope).toBe(0.1);
    expect(settings.robotSizeX).toBeGreaterThan(settings.robotSizeY);
  });

  it("throws a mistake in a setting or in a map as a SortieError", () => {
    const mistake = (code: string) => expect.objectContaining({ name: "SortieError", code });

    expect(() => new GroundPlanner(new Costmap(), { settings: { numAngles: 7 } })).toThrow(
      mistake("bad-option"),
    );
    expect(() => readMap(scratch({ "cut.ply": "ply\n" }))).toThrow(mistake("bad-cloud"));
  });
});
