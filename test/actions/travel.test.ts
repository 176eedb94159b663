import { defineAction, input, success } from "../../src/index.ts";
import { DIVE, endingOf, eventsOf, fly, gap, stepsNamed, vehicleWith } from "../support/missions.ts";

const origin = { lat: 47, lon: -122 };
const slope = (depth: number, degrees: number) => ({
  world: { seafloorDepth: depth, seafloorSlope: [`${degrees}deg`, 0] },
});

/** The vehicle's tolerances are 0.8 m across and 0.5 m in depth; the rest is its error of navigation. */
function expectArrival(position: number[], [x, y, z]: number[]) {
  expect(gap(position, [x, y])).toBeLessThan(1);
  expect(Math.abs(position[2] - z)).toBeLessThan(0.6);
}

describe("GotoWaypoint", () => {
  // At 47° N, a ten-thousandth of a degree is 11.12 m northwards and 7.61 m eastwards.
  it.each([
    { args: "x=10, y=-5, depth=6", at: [10, -5, -6] },
    { args: "x=10, y=-5, z=-6", at: [10, -5, -6] },
    { args: "x=10, y=-5, altitude=2", at: [10, -5, -6] },
    { args: "x=10, y=-5", at: [10, -5, -5] },
    { args: "-10, 0, 3", at: [-10, 0, -3] },
    { args: "x=30ft, y=0.01km, depth=600cm", at: [9.144, 10, -6] },
    { args: "lat=47.0001, lon=-121.9999, depth=6", at: [7.61, 11.12, -6] },
    {
      args: "x=20, y=0, altitude=2",
      at: [20, 0, 2 - 8 - 20 * Math.tan(Math.PI / 18)],
      settings: slope(8, 10),
    },
    {
      args: "x=20, y=0, altitude=2",
      at: [20, 0, 2 - 8 + 20 * Math.tan(Math.PI / 18)],
      settings: slope(8, -10),
    },
  ])("[$args] arrives at $at", ({ args, at, settings }) => {
    const report = fly(`${DIVE} action [GotoWaypoint, ${args}]`, { settings: { origin, ...settings } });
    expect([endingOf(report), report.violations]).toEqual(["success", []]);
    expectArrival(eventsOf(report, "waypoint")[1].position, at);
  });

  it.each([0.2, 0.4, 0.7])("travels at a speed of %s m/s", (speed) => {
    const { start, end } = stepsNamed(
      fly(`${DIVE} action [GotoWaypoint, x=60, y=0, speed=${speed}]`),
      "GotoWaypoint",
    )[1];
    expect(60 / (end - start) / speed).toBeCloseTo(1, 1);
  });

  it("arrives as soon as it is within its tolerance", () => {
    const report = fly(`${DIVE} action [GotoWaypoint, x=10, y=0, tolerance=4]`);
    expect(eventsOf(report, "waypoint")[1].position[0]).toBeCloseTo(6, 0);
  });

  it("arrives across a current, while the camera sees the floor", () => {
    const report = fly("action [GotoWaypoint, x=20, y=0, depth=5]", {
      settings: { start: [0, 0, -5], world: { seafloorDepth: 8, current: [0, 0.15] } },
    });
    expectArrival(eventsOf(report, "waypoint")[0].position, [20, 0, -5]);
  });

  it("fails if the altimeter cannot see the floor", () => {
    const settings = { ...vehicleWith({ sensors: { altimeter: { range: 3 } } }) };
    expect(endingOf(fly("action [GotoWaypoint, x=5, y=0, altitude=2]", { settings }))).toBe(
      "failure: no-altitude",
    );
  });

  it("stops the vehicle when it loses a race", () => {
    const race = `${DIVE} race { action [GotoWaypoint, x=40, y=0] wait [20000] }`;
    const [x] = fly(`${race} wait [60000]`).vehicles[0].position;
    expect(x).toBeGreaterThan(6);
    expect(x).toBeLessThan(20 * 0.4 + 0.5);
  });
});

describe("the axes", () => {
  it("can be shared between a level leg and a change of depth", () => {
    const report = fly(
      `${DIVE} parallel { action [GotoWaypoint, x=10, y=0] action [GotoDepth, altitude=2] }`,
    );
    expectArrival(eventsOf(report, "waypoint")[1].position, [10, 0, -6]);
  });

  it.each([
    { holder: "GotoWaypoint", args: "x=10, y=0" },
    { holder: "GotoDepth", args: "depth=3" },
    { holder: "Hold", args: "10s" },
  ])("of $holder cannot be claimed again, and the failure names both nodes", ({ holder, args }) => {
    const { cause } = fly(`parallel { action [${holder}, ${args}] action [Steer, 5, 5, -2] }`);
    expect(cause).toMatchObject({
      code: "axis-conflict",
      node: "Steer",
      message: expect.stringContaining(holder),
    });
  });

  it("cannot be claimed outside AUV mode", () => {
    expect(endingOf(fly('action [SetMode, "ROV"] action [Steer, 5, 5, -2]'))).toBe(
      "failure: not-in-auv-mode",
    );
  });
});

describe("FollowWaypoints", () => {
  it("visits each point in turn, at the point's own depth if it has one", () => {
    const report = fly(
      "action [FollowWaypoints, depth=5, points=[[5, 0], [5, 5, -6], {x: 0, y: 5, altitude: 3.5}]]",
    );
    const reached = eventsOf(report, "waypoint");
    expect([endingOf(report), reached.length]).toEqual(["success", 3]);
    [
      [5, 0, -5],
      [5, 5, -6],
      [0, 5, -4.5],
    ].forEach((point, index) => expectArrival(reached[index].position, point));
  });

  // The second point is under the floor, which only the altimeter can tell.
  const blocked = "action [FollowWaypoints, points=[[5, 0, -5], [10, 0, -20], [15, 0, -5]], missed=$missed]";

  it("passes over a point that it cannot reach, and fails at the end", () => {
    const report = fly(blocked);
    expect(endingOf(report)).toBe("failure: missed-waypoints");
    expect(report.cause?.message).toContain("1 of 3");
    expect(report.events.map(({ type }) => type).filter((type) => /waypoint|missed/.test(type))).toEqual([
      "waypoint",
      "missed",
      "waypoint",
    ]);
  });

  it("tells the tree which points it missed", () => {
    const seen: unknown[] = [];
    const note = defineAction({
      name: "Note",
      description: "Shows the test a list.",
      ports: { numbers: input.list(input.integer()) },
      *run({ numbers }) {
        seen.push(numbers);
        return success();
      },
    });
    fly(`selector { ${blocked} action [Note, $missed] }`, { nodes: [note] });
    expect(seen).toEqual([[2]]);
  });
});

describe("ReturnHome", () => {
  const U = [
    [-5, -5],
    [25, -5],
    [25, 20],
    [15, 20],
    [15, 5],
    [5, 5],
    [5, 20],
    [-5, 20],
  ];
  // 200 corners: a channel with teeth from both walls.
  const wall = (y: number, tip: number, shift: number) =>
    Array.from({ length: 33 }, (_, i) => 10 * i + shift).flatMap((x) => [
      [x, y],
      [x + 1, tip],
      [x + 2, y],
    ]);
  const comb = [...wall(0, 15, 0), [340, 10], ...wall(20, 5, 5).reverse(), [-10, 10]];

  it.each([
    {
      way: "through open water",
      out: "action [GotoWaypoint, x=15, y=5, depth=5]",
      settings: {},
      home: [0, 0],
    },
    {
      way: "up a slope",
      out: "action [GotoWaypoint, x=20, y=0, depth=8]",
      settings: slope(2, 25),
      home: [0, 0],
    },
    {
      way: "into water shallower than minAltitude",
      out: "action [GotoWaypoint, x=20, y=0, depth=3]",
      settings: slope(0.6, 15),
      home: [0, 0],
    },
    {
      way: "round a concave fence",
      out: "action [FollowWaypoints, depth=5, points=[[0, 0], [20, 0], [20, 15]]]",
      settings: { start: [0, 15, -0.2], limits: { fence: U } },
      home: [0, 15],
    },
    {
      way: "round the teeth of a fence of 200 corners",
      out: "action [FollowWaypoints, depth=5, points=[[1, 17], [6, 2.5], [9, 8]]]",
      settings: { start: [-4, 10, -0.2], limits: { fence: comb } },
      home: [-4, 10],
    },
  ])("finds the way $way, and surfaces there", ({ out, settings, home }) => {
    const report = fly(`${out} action [ReturnHome] condition [ShallowerThan, 0.5]`, { settings });
    expect([endingOf(report), report.violations]).toEqual(["success", []]);
    expect(gap(report.vehicles[0].position, home)).toBeLessThan(1.2);
  });
});
