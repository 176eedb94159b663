import {
  DIVE,
  endingOf,
  eventsOf,
  expectSafeAtSurface,
  failsafesOf,
  fly,
  gap,
  stepsNamed,
  vehicleWith,
} from "../support/missions.ts";

const fence = [
  [-10, -10],
  [10, -10],
  [10, 10],
  [-10, 10],
];

describe("a leaf that steers past a limit", () => {
  it.each([
    { limit: "maxDepth", to: "0, 0, -7", settings: { limits: { maxDepth: 4 } }, closest: 4 },
    { limit: "minAltitude", to: "0, 0, -20", settings: { limits: { minAltitude: 2 } }, closest: 2 },
    { limit: "fence", to: "30, 0, -5", settings: { limits: { fence } }, closest: 0 },
    {
      limit: "minAltitude",
      to: "40, 0, -5",
      settings: { world: { seafloorDepth: 8, seafloorSlope: ["-30deg", 0] } },
      closest: 1,
    },
  ])("is held at $limit on its way to $to", ({ limit, to, settings, closest }) => {
    const report = fly(`action [Steer, ${to}]`, { settings });
    expect(endingOf(report)).toBe("failure: no-progress");
    expect(report.cause?.message).toContain(limit);
    expect(
      Math.abs(report.vehicles[0].margins.find((margin) => margin.limit === limit)!.closest - closest),
    ).toBeLessThan(0.25);
    expectSafeAtSurface(report);
  });
});

describe("a limit that cannot be clamped", () => {
  it("maxDiveTime aborts the dive when it is up", () => {
    const report = fly(`${DIVE} action [Linger]`, { settings: { limits: { maxDiveTime: "1min" } } });
    const [{ time }] = eventsOf(report, "failsafe");
    expect(endingOf(report)).toBe("aborted: max-dive-time");
    expect(time).toBeGreaterThan(62);
    expect(time).toBeLessThan(67);
    expectSafeAtSurface(report);
  });

  it("maxDiveTime starts again with each dive", () => {
    const report = fly(`repeat [4] { sequence { ${DIVE} action [Surface] } }`, {
      settings: { limits: { maxDiveTime: "1min" } },
    });
    expect(endingOf(report)).toBe("success");
    expect(report.seconds).toBeGreaterThan(120);
  });

  it("batteryReserve turns the vehicle back in time to be home with it", () => {
    const report = fly(`${DIVE} action [Steer, 1000, 0, -5]`, {
      settings: { ...vehicleWith({ battery: { capacityWh: 10 } }), limits: { batteryReserve: "30%" } },
    });
    expect(endingOf(report)).toBe("aborted: low-battery");
    expect(report.vehicles[0].battery).toBeGreaterThanOrEqual(0.3);
    expect(report.vehicles[0].distance).toBeGreaterThan(100);
    expect(gap(report.vehicles[0].position, [0, 0])).toBeLessThan(1.5);
  });

  it("a nearly empty battery aborts a mission that ignored the reserve", () => {
    const report = fly(`${DIVE} action [Linger]`, {
      settings: {
        ...vehicleWith({ battery: { capacityWh: 50, charge: "25%" } }),
        failsafes: { lowBattery: "continue" },
      },
    });
    expect(failsafesOf(report)).toEqual(["lowBattery: continue", "criticalBattery: abort"]);
    expect(report.violations.map(({ code }) => code)).toEqual(["battery-reserve"]);
  });

  it("the fence trips its failsafe when a current is faster than the vehicle", () => {
    const report = fly(`${DIVE} action [Linger]`, {
      settings: { world: { seafloorDepth: 8, current: [0, 1] }, limits: { fence } },
    });
    expect(endingOf(report)).toBe("aborted: fence");
    expect(report.violations.map(({ code }) => code)).toEqual(["fence"]);
  });

  it.each([
    { mission: "a leaf that never ends", steps: "action [Linger]" },
    { mission: "a loop that takes no time", steps: "repeat { condition [BatteryAbove, 1%] }" },
    {
      mission: "nested loops that take no time",
      steps: "repeat { repeat [1000000] { repeat [1000000] { condition [BatteryAbove, 1%] } } }",
    },
    { mission: "a retry that fails at once", steps: "retry { condition [DeeperThan, 7] }" },
  ])("maxDuration ends $mission as a timeout", ({ steps }) => {
    const report = fly(`${DIVE} ${steps}`, { settings: { limits: { maxDuration: 60 } } });
    expect(endingOf(report)).toBe("timeout: max-duration");
    expect(stepsNamed(report, "Surface")[0].start).toBeCloseTo(60, 0);
    expectSafeAtSurface(report);
  });

  it("maxDuration also ends a hold whose cause never passes", () => {
    const report = fly(`${DIVE} wait [20000]`, {
      settings: { limits: { maxDuration: 90 }, failsafes: { operatorLost: "hold" } },
      faults: ["operator@20"],
    });
    expect(endingOf(report)).toBe("timeout: max-duration");
    expectSafeAtSurface(report);
  });
});
