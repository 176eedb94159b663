import { defineAction, dryRun, success } from "../../src/index.ts";
import { dataFile, describeWithData } from "../support/data.ts";
import { endingOf, eventsOf, gap } from "../support/missions.ts";
import { causesOfPlans, DECKS, drive, endOf, shipped, YARD } from "./support.ts";

const box = (x: number, y: number, length: number, width: number, rest = {}) => ({
  at: [x, y],
  size: [length, width],
  ...rest,
});

/** A leaf that keeps what it is shown. */
function probe<T>(read: (context: Parameters<Parameters<typeof defineAction>[0]["run"]>[1]) => T) {
  const seen: T[] = [];
  const node = defineAction({
    name: "Probe",
    description: "Looks.",
    run: (_, context) => (seen.push(read(context)), success()),
  });
  return { seen, nodes: [node] };
}

describe("NavigateTo", () => {
  it("goes round a shed, and ends within its tolerance and on its heading", () => {
    const { seen, nodes } = probe(({ vehicle }) => vehicle.position!.yaw);
    const steps = "action [NavigateTo, x=8.43, y=8.57, yaw=100deg, tolerance=0.08] action [Probe]";
    const report = drive(steps, { map: YARD, start: [1, 2, 0] }, { nodes });

    expect(endingOf(report)).toBe("success");
    expect(gap(eventsOf(report, "waypoint")[0].position, [8.43, 8.57])).toBeLessThan(0.1);
    expect(Math.abs(seen[0] - (100 * Math.PI) / 180)).toBeLessThan(0.06);
    expect(causesOfPlans(report)).toEqual(["start"]);
  });

  it("steers a vehicle that cannot turn on the spot to a goal behind it", () => {
    const vehicle = { extends: "rover", motion: { turningRadius: 1 } };
    const report = drive("action [NavigateTo, x=-2, y=1, yaw=180deg]", { vehicle });

    expect(endingOf(report)).toBe("success");
    expect(gap(endOf(report), [-2, 1])).toBeLessThan(0.3);
  });

  it("stops for what appears just ahead, and goes round it", () => {
    const world = { obstacles: [box(4.5, 0, 0.6, 1.5, { from: 5.5 })] };
    const report = drive("action [NavigateTo, x=8, y=0]", { map: YARD, world });

    expect(endingOf(report)).toBe("success");
    expect(causesOfPlans(report)).toContain("blocked");
  });

  it("keeps out of a keep-out area on the way to a goal beyond its window", () => {
    const limits = {
      keepOut: [
        [
          [8, -3],
          [10, -3],
          [10, 3],
          [8, 3],
        ],
      ],
    };
    const report = drive("action [NavigateTo, x=28, y=0, speed=2]", { limits });

    expect(endingOf(report)).toBe("success");
    expect(causesOfPlans(report)).toContain("window");
  });

  it("edges out of a start that is too tight to plan from", () => {
    const report = drive("action [NavigateTo, x=0, y=0]", { map: YARD, start: [2.65, 4, 0] });

    expect(endingOf(report)).toBe("success");
    expect(eventsOf(report, "escape")).not.toEqual([]);
  });

  const across = [
    [
      [1.5, -4],
      [2, -4],
      [2, 14],
      [1.5, 14],
    ],
  ];
  it.each([
    { code: "goal-invalid", x: 2.95, y: 5, settings: { map: YARD } },
    { code: "no-path", x: 9, y: 0, settings: { map: YARD, limits: { keepOut: across } } },
    {
      code: "start-invalid",
      x: 9,
      y: 0,
      settings: { world: { obstacles: [-0.36, 0.36].map((x) => box(x, 0, 0.04, 3)) } },
    },
    {
      code: "no-map",
      x: 9,
      y: 0,
      settings: { vehicle: { extends: "rover", sensors: { rangeSensor: { range: 0 } } } },
    },
    {
      code: "blocked",
      x: 6,
      y: 0,
      settings: {
        limits: {
          fence: [
            [-1, -2],
            [8, -2],
            [8, 2],
            [-1, 2],
          ],
        },
        world: { obstacles: [box(4, 0, 0.5, 6, { from: 4 })] },
      },
    },
  ])("fails with $code, and touches nothing", ({ code, x, y, settings }) => {
    const report = drive(`action [NavigateTo, x=${x}, y=${y}]`, settings);

    expect(endingOf(report)).toBe(`failure: ${code}`);
    expect(report.violations).toEqual([]);
  });
});

it("the return failsafe goes home round the shed", () => {
  const settings = { map: YARD, start: [1.5, 4, 0] };
  const report = drive("action [NavigateTo, x=9, y=3.5] wait [5min]", settings, { faults: ["operator@25"] });

  expect(endingOf(report)).toBe("aborted: operator-lost");
  expect(eventsOf(report, "waypoint")).toHaveLength(1);
  expect(report.violations).toEqual([]);
  expect(gap(endOf(report), [1.5, 4])).toBeLessThan(0.3);
});

describe("the smaller leaves", () => {
  it("back up and spin by what is asked", () => {
    const { seen, nodes } = probe(({ vehicle }) => vehicle.position!.yaw);
    const report = drive("action [BackUp, 1m] action [Spin, -450deg] action [Probe]", {}, { nodes });

    expect(gap(endOf(report), [-1, 0])).toBeLessThan(0.06);
    expect(Math.abs(seen[0] + Math.PI / 2)).toBeLessThan(0.06);
  });

  it.each([
    { what: "BackUp, 1m", settings: { world: { obstacles: [box(-1, 0, 0.2, 2)] } } },
    { what: "Spin, 90deg", settings: { world: { obstacles: [box(0, 0.4, 2, 0.2)] } } },
    { what: "BackUp, 2m", settings: { map: DECKS, start: [-1.5, 0, 2] } },
  ])("refuse [$what] into an obstacle or over an edge", ({ what, settings }) => {
    const report = drive(`action [${what}]`, settings);

    expect(endingOf(report)).toBe("failure: blocked");
    expect(report.violations).toEqual([]);
  });

  it("see the way ahead on a cloud before any plan is made", () => {
    const onDeck = { map: DECKS, start: [2, 0, 2] };

    expect(drive("condition [IsPathClear, 1m]", onDeck).outcome).toBe("success");
    expect(drive("condition [IsPathClear, 4m]", onDeck).outcome).toBe("failure");
  });

  it("show a leaf the costmap, and clear it", () => {
    const { seen, nodes } = probe(({ costmap }) => costmap!.costAt(1.95, 0.05));
    const world = { obstacles: [box(2.45, 0, 1, 1)] };
    drive("action [Probe] action [ClearCostmap] action [Probe]", { world }, { nodes });

    expect(seen).toEqual([254, 0]);
  });

  it.each([
    { condition: "IsPathClear, 1m", outcome: "success" },
    { condition: "IsPathClear, 3m", outcome: "failure" },
    { condition: "IsGroundSafe, 0.3m", outcome: "success" },
    { condition: "IsGroundSafe", outcome: "failure" },
  ])("[$condition] ends in $outcome before a puddle and a post", ({ condition, outcome }) => {
    const world = { obstacles: [box(3, 0, 0.2, 0.2)], softGround: [{ at: [1.5, 0], radius: 0.5 }] };
    const costmap = { disabled: ["groundIntegrity"] };

    expect(drive(`condition [${condition}]`, { world, costmap }).outcome).toBe(outcome);
  });
});

describe("wet ground", () => {
  it("bogs the rover down with the layer off, and not with it on", () => {
    const off = dryRun(shipped("wet-field.yaml"), { set: { avoidWetGround: false } });
    const on = dryRun(shipped("wet-field.yaml"));

    expect(off.violations.map(({ code }) => code)).toContain("bogged-down");
    expect(on.ok).toBe(true);
    expect(gap(endOf(on), [24, 0])).toBeLessThan(0.3);
  });

  it.each([
    { seed: 2, patch: { at: [5, 0.4], radius: 1.5, kind: "void" } },
    { seed: 3, patch: { at: [5, -1], size: [0.8, 6], yaw: 0.6, severity: 0.5 } },
    {
      seed: 4,
      patch: {
        corners: [
          [3, -3],
          [7, -3],
          [7, 3],
          [3, 3],
          [3, 2],
          [6, 2],
          [6, -2],
          [3, -2],
        ],
      },
    },
  ])("is avoided in another shape, on seed $seed", ({ seed, patch }) => {
    const report = drive("action [NavigateTo, x=10, y=0]", { world: { softGround: [patch] } }, { seed });

    expect(endingOf(report)).toBe("success");
  });
});

it("the shipped patrol recovers from a leg that fails", () => {
  const report = dryRun(shipped("patrol.yaml"));

  expect(report.ok).toBe(true);
  expect(eventsOf(report, "waypoint")).toHaveLength(4);
  expect(report.steps.some(({ result }) => result === "failure")).toBe(true);
});

it("the shipped ramp leads to the deck above, and home under the rail that it saw there", () => {
  const report = dryRun(shipped("ramp.yaml"));

  expect(report.ok).toBe(true);
  expect(gap(eventsOf(report, "waypoint")[0].position, [0, 0, 2])).toBeLessThan(0.3);
  expect(gap(endOf(report), [0, 0, 0])).toBeLessThan(0.3);
});

describeWithData("on real maps, a dry-run", () => {
  it("crosses the warehouse around an obstacle that is not on its map", () => {
    const world = { obstacles: [box(0, -6, 2, 1), box(0, 3, 2, 1)] };
    const settings = { map: dataFile("maps/warehouse.yaml"), start: [0, -22, 0, 1.57], world };
    const report = drive("action [NavigateTo, x=0, y=12]", settings);

    expect(endingOf(report)).toBe("success");
    expect(causesOfPlans(report)).toContain("blocked");
    expect(gap(endOf(report), [0, 12])).toBeLessThan(0.3);
  });

  it("drives the garage from one deck to the one above", () => {
    const settings = { map: dataFile("terrain/parking_garage.ply.gz"), start: [5, -0.1, 0] };
    const report = drive("action [NavigateTo, x=5, y=-0.1, z=4]", settings);

    expect(endingOf(report)).toBe("success");
    expect(gap(endOf(report), [5, -0.1, 4])).toBeLessThan(0.3);
    expect(report.vehicles[0].distance).toBeGreaterThan(45);
  });
});
