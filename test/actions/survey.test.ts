import { check, dryRun } from "../../src/index.ts";
import {
  endingOf,
  errorsOf,
  eventsOf,
  expectSafeAtSurface,
  fly,
  missionFile,
  stepsNamed,
} from "../support/missions.ts";

const BOX = "[[20, 0], [120, 0], [120, 60], [20, 60]]";
const U = "[[20, 0], [140, 0], [140, 90], [110, 90], [110, 30], [50, 30], [50, 90], [20, 90]]";

/** At 3 m up, a slant range of 5 m reaches 4 m to each side. */
const on = (vehicle: string, range = 5, settings = {}) => ({
  settings: {
    vehicle: { extends: vehicle, sensors: { sidescan: { range } } },
    limits: { maxDiveTime: "3h", maxDuration: "4h" },
    ...settings,
  },
});
const coverageOf = (report: ReturnType<typeof fly>) => report.vehicles[0].surveys?.[0].coverage;

describe.each(["bluerov2", "torpedo"])("Survey on %s", (vehicle) => {
  it("covers 98% of the shipped survey's polygon, with a fix between lines", () => {
    const report = dryRun("trees/survey.yaml", { vehicle });
    expect([endingOf(report), report.diagnostics]).toEqual(["success", []]);
    expectSafeAtSurface(report);
    expect(report.vehicles[0].surveys).toEqual([{ area: 13_300, coverage: expect.any(Number) }]);
    expect(coverageOf(report)).toBeGreaterThanOrEqual(0.98);
    const dive = report.vehicles[0].margins.find(({ limit }) => limit === "maxDiveTime");
    expect(dive?.closest).toBeLessThan(report.seconds / 3);
  });

  it("covers a concave polygon across a current", () => {
    const world = { seafloorDepth: 8, current: [0, 0.1] };
    const report = fly(`action [Survey, polygon=${U}, spacing=15, altitude=3]`, on(vehicle, 15, { world }));
    expect(endingOf(report)).toBe("success");
    expect(report.vehicles[0].surveys?.[0].area).toBe(120 * 90 - 60 * 60);
    expect(coverageOf(report)).toBeGreaterThanOrEqual(0.98);
  });

  it("reports the gaps between lines that are too far apart", () => {
    const report = fly(`action [Survey, polygon=${BOX}, spacing=20, altitude=3]`, on(vehicle));
    expect(eventsOf(report, "waypoint")).toHaveLength(3);
    expect(Math.abs(coverageOf(report)! - (3 * 8) / 60)).toBeLessThan(0.03);
  });

  it("covers nothing with the sidescan off", () => {
    expect(
      coverageOf(fly(`action [Survey, polygon=${BOX}, spacing=30, depth=5, sidescan=false]`, on(vehicle))),
    ).toBe(0);
  });

  it("switches the sidescan off when halted, and resumes after the last whole line", () => {
    const lines = `polygon=${BOX}, spacing=20, altitude=3, speed=0.8`;
    const steps = `action [$done := 0]
      race { action [Survey, ${lines}, done=$done] sequence { wait until($done == 1) then succeed wait [100s] } }
      wait [2s] flip { condition [IsSensor, "sidescan", "active"] }
      action [Survey, ${lines}, skip=$done]`;
    const report = fly(steps, on(vehicle, 15));
    expect(stepsNamed(report, "Survey").map(({ result }) => result)).toEqual(["halted", "success"]);
    expect(eventsOf(report, "waypoint")).toHaveLength(3);
    expect(coverageOf(report)).toBeGreaterThanOrEqual(0.98);
  });

  it("fails, naming the line, if the sidescan fails", () => {
    const report = fly(`action [Survey, polygon=${BOX}, spacing=20, altitude=3]`, {
      ...on(vehicle),
      faults: ["sidescan@120"],
    });
    expect(report.outcome).toBe("failure");
    expect(report.cause?.message).toMatch(/^On line [12] of 3: .*sidescan/);
    expectSafeAtSurface(report);
  });

  it("stays inside a fence with little room for the turns", () => {
    const limits = {
      maxDiveTime: "1h",
      fence: [
        [-15, -15],
        [138, -15],
        [138, 75],
        [-15, 75],
      ],
    };
    const report = fly(
      `action [Survey, polygon=${BOX}, spacing=20, altitude=3]`,
      on(vehicle, 20, { limits }),
    );
    expect([endingOf(report), report.violations]).toEqual(["success", []]);
    expect(coverageOf(report)).toBeGreaterThanOrEqual(0.97);
  });
});

it("takes a polygon in latitude and longitude", () => {
  // At the equator, 0.0005° is 55.66 m east and 55.29 m north.
  const corners = [
    [0, 0],
    [0, 5],
    [5, 5],
    [5, 0],
  ].map(([lat, lon]) => `{lat: ${lat / 1e4}, lon: ${lon / 1e4}}`);
  const report = fly(
    `action [Survey, polygon=[${corners.join()}], swath=25, depth=5]`,
    on("torpedo", 20, { origin: { lat: 0, lon: 0 } }),
  );
  expect(Math.abs(report.vehicles[0].surveys![0].area - 55.66 * 55.29)).toBeLessThan(1);
  expect(coverageOf(report)).toBeGreaterThanOrEqual(0.98);
});

it.each([
  ["polygon=[[0, 0], [9, 9], [9, 0], [0, 9]], spacing=5, depth=5", "wrong-arguments"],
  ["polygon=[[0, 0], [9, 9]], spacing=5, depth=5", "wrong-arguments"],
  [`polygon=${BOX}, spacing=5, swath=5, depth=5`, "wrong-arguments"],
  [`polygon=${BOX}, depth=5`, "missing-argument"],
  [`polygon=${BOX}, spacing=5`, "missing-argument"],
  [`polygon=${BOX}, spacing=1cm, depth=5`, "size-limit"],
  [`polygon=${BOX}, spacing=5, altitude=0.1`, "altitude-limit"],
])("refuses %s once, as %s", (args, code) => {
  expect(errorsOf(check(missionFile(`action [Survey, ${args}]`))).map((each) => each.code)).toEqual([code]);
});

describe("an awkward survey", () => {
  it("is finished by a torpedo whose fence leaves no room for a lead-in", () => {
    const polygon = "[[20, 0], [120, 0], [120, 30], [50, 30], [50, 90], [20, 90]]";
    const fence = [
      [-20, -10],
      [130, -10],
      [130, 40],
      [60, 40],
      [60, 100],
      [-20, 100],
    ];
    const report = fly(
      `action [Survey, polygon=${polygon}, spacing=16, altitude=3]`,
      on("torpedo", 15, { limits: { fence } }),
    );
    expect([endingOf(report), report.violations]).toEqual(["success", []]);
    // 90 m at no more than 16 m apart.
    expect(eventsOf(report, "waypoint")).toHaveLength(6);
  });

  it("covers a polygon that is narrower than the usual grid", () => {
    const steps = "action [Survey, polygon=[[20, 0], [60, 0], [60, 0.1], [20, 0.1]], spacing=5, altitude=3]";
    expect(coverageOf(fly(steps, on("torpedo", 15)))).toBeGreaterThan(0.9);
  });

  it("may skip all of its lines, but no more", () => {
    const skipping = (lines: number) => `action [Survey, polygon=${BOX}, spacing=20, depth=3, skip=${lines}]`;
    expect(endingOf(fly(skipping(60 / 20), on("torpedo")))).toBe("success");
    expect(dryRun(missionFile(skipping(4), on("torpedo"))).cause?.message).toBe(
      "Survey is to skip 4 lines, but has only 3.",
    );
  });

  it("says so when it is flown too high for the sidescan", () => {
    const world = { seafloorDepth: 30 };
    const report = fly(`action [Survey, polygon=${BOX}, spacing=60, depth=4]`, on("torpedo", 15, { world }));
    expect(coverageOf(report)).toBe(0);
    expect(report.assumptions).toContainEqual(
      expect.stringMatching(/26 m above the seafloor.*range of 15 m/),
    );
  });
});
