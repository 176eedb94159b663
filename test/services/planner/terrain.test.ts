import { LETHAL } from "../../../src/services/costmap/costs.ts";
import { TerrainMap } from "../../../src/services/planner/terrain/map.ts";
import { nodesOf, pose, sampled, terrainOf, wall } from "../../support/terrain.ts";

function flooded(...[points, changes]: Parameters<typeof terrainOf>) {
  const terrain = terrainOf(points, changes);
  terrain.map.addOrigin({ x: 3, y: 3 });
  terrain.map.advance(Infinity);
  return { ...terrain, at: (x: number, y: number) => terrain.map.node(terrain.map.nodeAt({ x, y })) };
}

const FLAT = sampled(6.1, 6.1);
const WALLED = sampled(9, 6, (x, y) => (x === 4.5 && y < 4 ? wall() : [0]));

/** A floor, and from x = 3 to 9 a ramp up to a deck that comes back over it. */
const TWO_DECKS = sampled(12, 6.6, (x, y) => {
  if (y > 3.3) return [Math.min(1.5, Math.max(0, (x - 3) / 4))];
  return x < 7 ? [0, 1.5] : [1.5];
});

describe("a terrain map", () => {
  it("types every node of a flat square", () => {
    const { surface, map } = flooded(FLAT);
    const count = (type: string) => nodesOf(map).filter((node) => node.type === type).length;

    expect(surface).toMatchObject({ width: 22, height: 22, originX: -0.15, originY: -0.15 });
    expect(map.nodes.count).toBe(483);
    expect(["TRAVERSABLE", "FRONTIER", "OBSTACLE", "UNKNOWN"].map(count)).toEqual([319, 80, 38, 46]);
    expect(map.nodes.at(21, 21)).toEqual([]);
  });

  it("blocks ground that is too steep", () => {
    expect(flooded(sampled(6, 6, (x, y) => [0.3 * x + 0.4 * y])).at(3, 3)).toMatchObject({
      slope: expect.closeTo(0.463648, 6),
      uphill: expect.closeTo(0.927295, 6),
      class: "blocked",
      type: "OBSTACLE",
    });
    expect(flooded(sampled(6, 6, (x) => [0.3 * x])).at(3, 3)).toMatchObject({
      slope: expect.closeTo(0.291457, 6),
      class: "free",
    });
  });

  it.each([
    [0.06, "free"],
    [0, "blocked"],
  ])("finds a floor at %d m %s under a point at 0.3 m", (floor, expected) => {
    const cell = floor === 0 ? [0, 0.3] : [0, 0.04, 0.12, 0.3, 2.5, 2.56];

    expect(
      flooded(sampled(6, 6, (x, y) => (x === 1.5 && y === 1.5 ? cell : [floor]))).at(1.5, 1.5).class,
    ).toBe(expected);
  });

  it("bridges a small hole, and shows a drop as unknown behind a frontier", () => {
    const hole = (x: number, y: number) => Math.abs(x - 1.5) < 0.15 && Math.abs(y - 1.5) < 0.15;
    const { at } = flooded(sampled(6, 6, (x, y) => (hole(x, y) ? [] : [x > 4.35 ? -1 : 0])));

    expect([1.5, 3.6, 3.9, 4.2, 4.5].map((x) => at(x, 1.5).type)).toEqual([
      "TRAVERSABLE",
      "TRAVERSABLE",
      "FRONTIER",
      "FRONTIER",
      "UNKNOWN",
    ]);
  });

  it("marks free ground as an obstacle where the body fits at no heading", () => {
    const { at } = flooded(
      sampled(9, 6, (x, y) => (x === 4.5 && y === 3 ? wall() : [0])),
      { robotSizeX: 2, robotSizeY: 0.7 },
    );

    expect(at(4.2, 3)).toMatchObject({ class: "free", type: "OBSTACLE" });
    expect(at(4.2, 3.3).type).toBe("TRAVERSABLE");
  });

  it("finds a wall in the way of a body that is lower than its highest step", () => {
    expect(flooded(WALLED, { robotHeight: 0.2 }).at(4.5, 2.1).class).toBe("blocked");
  });

  it("is the same when it is built in small slices", () => {
    const { map } = terrainOf(WALLED);
    map.addOrigin({ x: 3, y: 3 });
    const slices = [];
    while (!map.finished) slices.push(map.advance(100));

    expect(Math.max(...slices)).toBeLessThan(200);
    expect(nodesOf(map)).toEqual(nodesOf(flooded(WALLED).map));
  });

  it("grows from a second origin", () => {
    const { map, at } = flooded(sampled(9, 6, (x) => (x === 4.5 ? wall() : [0])));
    expect(map.nodeAt({ x: 7, y: 3 })).toBe(-1);
    map.addOrigin({ x: 7, y: 3, z: 0 });
    map.advance(Infinity);

    expect(at(7.5, 2).type).toBe("TRAVERSABLE");
  });

  it("refuses a surface map with other cells", () => {
    const { surface, settings } = terrainOf(FLAT);

    expect(() => new TerrainMap(surface, { ...settings, gridResolution: 0.2 })).toThrow(/gridResolution/);
  });
});

describe("a plan on terrain", () => {
  it("has a heuristic just under the cost of one straight motion", () => {
    // The ring of radius 6 is the first that holds the cell (5, 2).
    const { planner, lattice } = terrainOf(FLAT, { destinationCircleRadius: 7 });
    const [start, goal] = [pose(1.5, 1.5, 0, Math.PI / 8), pose(3, 2.1, 0, Math.PI / 8)];
    expect(planner.plan({ start, goal })).toMatchObject({
      cost: 3232,
      segments: [{ type: "forward", speed: 0.5 }],
    });
    const heuristic = lattice.heuristic(lattice.locate(goal, "goal") as number);
    heuristic.advance(Infinity);

    expect(heuristic.estimate(lattice.locate(start, "start") as number)).toBe(3230);
  });

  it("climbs to the deck above its start, with each sample distToGround over the ground", () => {
    const { planner } = terrainOf(TWO_DECKS, { distToGround: 0.4 });
    const { path } = planner.plan({ start: pose(1.5, 1.5, 0.4), goal: pose(1.5, 1.5, 1.9) });
    const onRamp = path.filter(({ x, y }) => x > 3.6 && x < 8.4 && y > 3.8);

    expect([path[0].z, path.at(-1)!.z]).toEqual([expect.closeTo(0.4), expect.closeTo(1.9)]);
    expect(onRamp.length).toBeGreaterThan(50);
    for (const { x, z } of onRamp) expect(z).toBeCloseTo((x - 3) / 4 + 0.4, 6);
  });

  it("puts a start with no z on the lowest level, and such a goal on the start's", () => {
    const { planner } = terrainOf(TWO_DECKS);
    const endOf = (z?: number) =>
      planner.plan({ start: pose(1.5, 1.5, z), goal: pose(4.5, 1.5) }).path.at(-1)!.z;

    expect([endOf(), endOf(1.5)]).toEqual([0, 1.5]);
  });

  it("is the same far out in UTM with a stray point, as at the origin", () => {
    const [east, north] = [500_000, 6_500_000];
    const moved = [...WALLED, [1e6, 1e6, 0]].map(([x, y, z]) => [x + east, y + north, z]);
    const far = terrainOf(moved).planner.plan({
      start: pose(east + 3, north + 1.5),
      goal: pose(east + 6, north + 1.5),
    });
    const near = terrainOf(WALLED).planner.plan({ start: pose(3, 1.5), goal: pose(6, 1.5) });

    expect(far).toMatchObject({ found: true, cost: near.cost });
    expect(far.path.at(-1)!.x).toBeCloseTo(east + 6, 6);
  });

  it.each([
    [pose(20, 3), "off-map", /spans x = -0.15 to/],
    [pose(3, 3, 2), "no-ground", /surfaces there are at z = 0\./],
    [pose(4.5, 2, 0), "not-traversable", /obstacle/],
    [pose(8.7, 3), "not-traversable", /edge of the ground/],
    [pose(3.6, 1.5), "collision", /body over an obstacle at \(4.5, /],
  ])("says why an end at %j is invalid", (bad, reason, words) => {
    const { planner } = terrainOf(WALLED, { robotSizeX: 1.6 });
    const why = { reason, message: expect.stringMatching(words) };

    expect(planner.plan({ start: bad, goal: pose(2.1, 3) })).toMatchObject({ code: "START_INVALID", ...why });
    expect(planner.plan({ start: pose(2.1, 3), goal: bad })).toMatchObject({ code: "GOAL_INVALID", ...why });
  });

  it("takes a long body through a door lengthwise, and not a wide one", () => {
    const door = sampled(9, 6, (x, y) => (x === 4.5 && Math.abs(y - 3) > 0.5 ? wall() : [0]));
    const request = { start: pose(2.1, 3), goal: pose(6.9, 3), initialEpsilon: 1 };

    expect(terrainOf(door, { robotSizeX: 1.6 }).planner.plan(request).cost).toBe(9600);
    expect(terrainOf(door, { robotSizeX: 1, robotSizeY: 1 }).planner.plan(request).code).toBe("NO_SOLUTION");
  });

  it.each([
    ["AVG_SLOPE", 3099],
    ["MAX_SLOPE", 3099],
    ["TRIANGLE_SLOPE", 2506],
  ] as const)("pays for a slope by %s, up and down alike", (slopeMetric, cost) => {
    const { planner } = terrainOf(
      sampled(6, 6, (x) => [0.3 * x]),
      { slopeMetric, maxMotionCurveLength: 1.25 },
    );
    const up = planner.plan({ start: pose(1.8, 3), goal: pose(3, 3) });
    const down = planner.plan({
      start: pose(3, 3, undefined, Math.PI),
      goal: pose(1.8, 3, undefined, Math.PI),
    });

    // Shorter motions each round down, so they may save a unit or two.
    expect(up.cost).toBeLessThanOrEqual(cost);
    expect(up.cost).toBeGreaterThan(cost - 4);
    expect(down.cost).toBe(up.cost);
  });

  it("keeps to the incline limit everywhere but at the start", () => {
    const slope = sampled(6, 6, (x) => [0.4 * x]);
    const { planner } = terrainOf(slope, { enableInclineLimitting: true });
    const facing = (from: number, to: number) => ({
      start: pose(3, 3, 1.2, from),
      goal: pose(3, 3, 1.2, to),
    });
    const uphillOnly = terrainOf(slope, {
      enableInclineLimitting: true,
      allowForwardDownhill: false,
    }).planner;

    // The limit is 0.775 rad here, just short of two headings.
    expect(planner.plan(facing(0, Math.PI / 4))).toMatchObject({ code: "GOAL_INVALID", reason: "incline" });
    expect(planner.plan(facing(Math.PI / 4, 0)).found).toBe(true);
    expect(planner.plan(facing(0, Math.PI)).code).toBe("NO_SOLUTION");
    expect(uphillOnly.plan(facing(0, Math.PI)).code).toBe("GOAL_INVALID");
  });

  it("takes a substitute for a goal in a wall, only within searchRadius", () => {
    const request = { start: pose(2.1, 2.1), goal: pose(4.5, 2.1) };
    const { substitute } = terrainOf(WALLED, { searchRadius: 0.6 }).planner.plan(request);

    expect(Math.abs(substitute!.x - 4.5)).toBeCloseTo(0.6);
    expect(terrainOf(WALLED, { searchRadius: 0.5 }).planner.plan(request).code).toBe("GOAL_INVALID");
  });

  it("stays on the lattice unless removeGoalOffset is set", () => {
    const { planner } = terrainOf(FLAT);
    const request = { start: pose(1.55, 1.45), goal: pose(3.1, 1.6, 0, 0.1) };
    const near = (x: number, y: number, yaw: number) => ({
      x: expect.closeTo(x),
      y: expect.closeTo(y),
      z: 0,
      yaw,
    });

    expect(planner.plan(request).path[0]).toEqual(near(1.5, 1.5, 0));
    expect(planner.plan(request).path.at(-1)).toEqual(near(3, 1.5, 0));
    expect(planner.plan({ ...request, removeGoalOffset: true }).path.at(-1)).toEqual(near(3.1, 1.6, 0.1));
  });

  it("backs out of a wall by the shortest way, and is stuck in the air", () => {
    const { planner } = terrainOf(WALLED);

    expect(planner.escape(pose(4.2, 2.1, 0))).toMatchObject({ type: "backward", speed: -0.5, rescue: true });
    expect(planner.escape(pose(4.2, 2.1, 0))!.samples.at(-1)!.x).toBeCloseTo(3.9);
    expect(planner.escape(pose(3, 3, 5))).toBeUndefined();
  });

  it("finds a way out when its first start is in the obstacle itself", () => {
    const post = sampled(6, 6, (x, y) => (x === 3 && y === 3 ? wall() : [0]));

    expect(
      terrainOf(post)
        .planner.escape(pose(3, 3, 0))!
        .samples.at(-1)!.x,
    ).toBeCloseTo(3.6);
  });
});

describe("a costmap over terrain", () => {
  const EVERYWHERE = { i0: 0, j0: 0, i1: 120, j1: 70 };
  const along = (z: number) => ({ start: pose(1.5, 1.5, z), goal: pose(5.1, 1.5, z) });

  function gridOf(costAt: (x: number, y: number) => number) {
    const costs = Uint8Array.from({ length: 120 * 70 }, (_, at) =>
      costAt((at % 120) / 10, Math.floor(at / 120) / 10),
    );
    return { width: 120, height: 70, resolution: 0.1, originX: -0.05, originY: -0.05, costs };
  }

  it("blocks only the deck that it is on, until it is cleared", () => {
    const { planner, map } = terrainOf(TWO_DECKS);
    const { segments } = planner.plan(along(0));
    expect(
      map.applyCosts(
        gridOf((x, y) => (x === 3.3 && y === 1.8 ? LETHAL : 0)),
        EVERYWHERE,
        0,
      ),
    ).toBe(true);

    expect(planner.costOf(segments)).toBe(Infinity);
    expect(planner.plan(along(0)).cost).toBeGreaterThan(7200);
    expect(planner.plan(along(1.5)).cost).toBe(7200);
    map.applyCosts(
      gridOf(() => 0),
      { i0: 33, j0: 18, i1: 34, j1: 19 },
      0,
    );
    expect(planner.costOf(segments)).toBe(7200);
  });

  it("does not block the deck above where the floor has no node", () => {
    const { planner, map } = terrainOf(
      TWO_DECKS.flatMap(([x, y, z]) =>
        z === 0 && Math.abs(x - 3.3) < 0.5 && Math.abs(y - 1.5) < 0.5
          ? wall().map((up) => [x, y, up])
          : [[x, y, z]],
      ),
    );
    planner.plan(along(0));
    map.applyCosts(
      gridOf((x, y) => (x === 3.3 && y === 1.5 ? LETHAL : 0)),
      EVERYWHERE,
      0,
    );

    expect(planner.plan(along(1.5)).cost).toBe(7200);
  });

  it("raises the cost of nodes that are made after it is applied", () => {
    const { planner, map } = terrainOf(FLAT);
    map.applyCosts(
      gridOf(() => 63),
      EVERYWHERE,
      0,
    );

    expect(planner.plan(along(0)).cost).toBe(7200 * (1 + (4 * 63) / 252));
  });
});
