import { dryRun } from "../../src/index.ts";
import { DIVE, endingOf, eventsOf, fly, missionFile, TRANSIT, vehicleWith } from "../support/missions.ts";

describe("the report", () => {
  it("measures distance, depth, energy and the closest approach to each limit", () => {
    const fence = [
      [-10, -20],
      [44, -20],
      [44, 20],
      [-10, 20],
    ];
    const {
      vehicles: [vehicle],
      seconds,
    } = fly(TRANSIT, { settings: { limits: { fence } } });
    const closest = Object.fromEntries(vehicle.margins.map((margin) => [margin.limit, margin.closest]));
    expect(Math.abs(vehicle.distance - (5 + 40 + 5))).toBeLessThan(2);
    expect(vehicle.maxDepth).toBeCloseTo(5, 0);
    expect(vehicle.energyWh).toBeGreaterThan((30 * seconds) / 3600);
    expect(vehicle.battery).toBeCloseTo(1 - vehicle.energyWh / 266, 4);
    expect(closest.minAltitude).toBeCloseTo(3, 0);
    expect(Math.abs(closest.fence - 4)).toBeLessThan(1);
    expect(closest.maxDuration).toBe(seconds);
  });

  it("gives true positions, where dead reckoning has drifted", () => {
    const report = fly(TRANSIT, { settings: { world: { seafloorDepth: 50, current: [0, 0.1] } } });
    const { time, position } = eventsOf(report, "waypoint")[1];
    expect(Math.abs(position[1] - 0.1 * time)).toBeLessThan(1.5);
    expect(report.vehicles[0].navigationError).toBeGreaterThan(10);
    expect(report.vehicles[0].localization).toBe("RUN_NO_MAP");
  });

  it("keeps both ends of a run with too many steps to list", () => {
    const { steps, omitted } = fly("repeat [1500] { action [Hold, 50ms] }");
    expect(steps.length + omitted.steps).toBe(1502);
    expect(omitted.steps).toBeGreaterThan(0);
    expect([steps[0].node, steps.at(-1)?.node]).toEqual(['SetMode "AUV"', 'SetMode "DISARMED"']);
  });

  it("of a mission that fails its check is a rejection, with the first error as its cause", () => {
    expect(dryRun(missionFile("action [Dive]"))).toMatchObject({
      outcome: "rejected",
      ok: false,
      seconds: 0,
      events: [],
      cause: { line: 2 },
    });
  });
});

describe("the judge", () => {
  it.each([
    {
      when: "a leak is held at depth",
      steps: TRANSIT,
      settings: { failsafes: { leak: "hold" } },
      faults: ["leak@30"],
      code: "vehicle-lost",
    },
    {
      when: "a heavy vehicle is disarmed at depth",
      steps: `${DIVE} action [SetMode, "DISARMED"]`,
      settings: vehicleWith({ body: { mass: 10.2 } }),
      code: "collision",
    },
    {
      when: "a vehicle with no altimeter meets the floor",
      steps: "action [Steer, 0, 0, -12]",
      settings: vehicleWith({ sensors: { altimeter: { range: 0 } } }),
      code: "min-altitude",
    },
    {
      when: "the end of the dive time is ignored",
      steps: `${DIVE} succeed { timeout [2min] { action [Linger] } }`,
      settings: { limits: { maxDiveTime: 30 }, failsafes: { maxDiveTime: "continue" } },
      code: "max-dive-time",
    },
    {
      when: "a current that nothing senses carries it out of the fence",
      steps: "action [Hold, 2min]",
      settings: {
        world: { seafloorDepth: 50, current: [0.2, 0] },
        limits: {
          fence: [
            [-9, -9],
            [9, -9],
            [9, 9],
            [-9, 9],
          ],
        },
      },
      code: "fence",
    },
  ])("reports $code, and fails the run, when $when", ({ steps, settings, faults, code }) => {
    const report = fly(steps, { settings, faults });
    expect(report.violations.filter((violation) => violation.code === code)).toHaveLength(1);
    expect(report).toMatchObject({ outcome: "failure", ok: false });
  });
});

describe("expect", () => {
  it.each([
    { expected: undefined, faults: [], ok: true },
    { expected: undefined, faults: ["leak@10"], ok: false },
    { expected: { outcome: "aborted" }, faults: [], ok: false },
    { expected: { outcome: "aborted", cause: "leak" }, faults: ["leak@10"], ok: true },
    { expected: { outcome: "aborted", cause: "leak" }, faults: ["battery@10"], ok: false },
  ])("$expected with the faults $faults is met: $ok", ({ expected, faults, ok }) => {
    expect(fly(DIVE, { settings: { expect: expected }, faults }).ok).toBe(ok);
  });
});

describe("what a file leaves out", () => {
  it.each(["depth=40", "altitude=15"])("a world is made to fit a waypoint at %s", (height) => {
    const report = fly(`action [GotoWaypoint, x=5, y=0, ${height}]`, { settings: { world: undefined } });
    expect([endingOf(report), report.assumptions]).toEqual([
      "success",
      [expect.stringContaining("no world")],
    ]);
  });

  it("an origin is taken from the first latitude and longitude", () => {
    const report = fly("action [GotoWaypoint, lat=47, lon=-122, depth=2]");
    expect([endingOf(report), report.assumptions]).toEqual([
      "success",
      [expect.stringContaining("47, -122")],
    ]);
  });
});

describe("options", () => {
  it.each([
    ["thruster@10", 10],
    ["THRUSTER@0.25min+1s", 15],
    ["thruster@500ms", 0.5],
    ["thruster@0:12", 12],
  ])("the fault %s starts at %s s", (fault, time) => {
    expect(eventsOf(fly(DIVE, { faults: [fault] }), "fault")).toMatchObject([{ kind: "thruster", time }]);
  });

  it("a fault after the end is said not to have been rehearsed", () => {
    expect(fly("", { faults: ["leak@1h"] }).assumptions).toEqual([
      expect.stringMatching(/Not rehearsed.*leak/),
    ]);
  });

  it.each([
    { options: { faults: ["leak"] }, remedy: "KIND@TIME" },
    { options: { faults: ["lek@3"] }, remedy: 'Did you mean "leak"?' },
    { options: { faults: ["leak@3m"] }, remedy: "min" },
    { options: { faults: ["leak@-3"] }, remedy: "negative" },
    { options: { faults: ["link@3+"] }, remedy: "number" },
    { options: { faults: ["comms@3"] }, remedy: "Its faults are" },
    { options: { seed: -1 }, remedy: "--seed" },
    { options: { seed: 1.5 }, remedy: "--seed" },
  ])("$options is refused", ({ options, remedy }) => {
    expect(() => dryRun(missionFile(DIVE), options)).toThrow(
      expect.objectContaining({
        name: "SortieError",
        code: "bad-option",
        remedy: expect.stringContaining(remedy),
      }),
    );
  });
});
