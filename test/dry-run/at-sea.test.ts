import { join } from "node:path";
import { dryRun } from "../../src/index.ts";
import { PROJECT } from "../support/command.ts";
import { DIVE, endingOf, eventsOf, failsafesOf, fly, TRANSIT, vehicleWith } from "../support/missions.ts";

const failsafes = { lowBattery: "continue", criticalBattery: "continue" };

describe("an empty battery", () => {
  it.each([
    { where: "far from home", steps: TRANSIT, more: {}, ending: "failure: vehicle-lost" },
    { where: "at home", steps: DIVE, more: {}, ending: "aborted: disarmed" },
    {
      where: "at a rally point",
      steps: TRANSIT,
      more: { rallyPoints: [{ x: 40, y: 0 }] },
      ending: "aborted: disarmed",
    },
  ])("leaves a buoyant vehicle afloat $where, which ends as $ending", ({ steps, more, ending }) => {
    const report = fly(`${steps} action [Linger]`, {
      settings: { ...vehicleWith({ battery: { capacityWh: 5 } }), failsafes, ...more },
      faults: ["battery@120"],
    });
    expect(endingOf(report)).toBe(ending);
    expect(report.vehicles[0].battery).toBe(0);
    expect(report.vehicles[0].position[2]).toBeGreaterThanOrEqual(-0.5);
  });

  it("cannot pump out a torpedo's tank, so one that was diving goes on down", () => {
    // 15% of 0.5 Wh at 25 W or more is gone within 11 s, and 15 m takes over 40 s.
    const report = fly("action [GotoWaypoint, x=100, y=0, depth=15]", {
      settings: {
        vehicle: { extends: "torpedo", battery: { capacityWh: 0.5 } },
        world: { seafloorDepth: 30 },
        failsafes,
      },
      faults: ["battery@15"],
    });
    expect(report.cause?.message).toMatch(/left under water/);
  });
});

describe("maxBlindTime", () => {
  const settings = { localization: { maxBlindTime: 20 } };

  it("trips poseLost that long after the seafloor is lost", () => {
    const report = fly(TRANSIT, { settings, faults: ["visibility@40"] });
    const lost = eventsOf(report, "localization").find(({ to }) => to === "RUN_NOT_LOCALIZED");
    expect(failsafesOf(report)).toEqual(["poseLost: abort"]);
    expect(eventsOf(report, "failsafe")[0].time - (lost?.time ?? NaN)).toBeCloseTo(20, 0);
    expect(report.cause?.message).toMatch(/maxBlindTime, 20 s/);
  });

  it.each([
    { faults: [], ending: "success" },
    { faults: ["gps@0"], ending: "aborted: pose-lost" },
  ])("is reset between two blind dives only by GPS: with $faults, $ending", ({ faults, ending }) => {
    const dip = "action [GotoDepth, depth=2] action [Hold, 15s]";
    const report = fly(`${dip} action [Surface] action [Hold, 5s] ${dip}`, {
      faults,
      settings: {
        localization: { maxBlindTime: 35 },
        origin: { lat: 58, lon: 11 },
        world: { seafloorDepth: 30 },
      },
    });
    expect(endingOf(report)).toBe(ending);
  });
});

it.each([
  { name: "detour", seed: 4146, faults: ["visibility@49.3", "current@68.3"] },
  { name: "detour", seed: 3, faults: ["current@4.1+16"] },
  { name: "double-loop", seed: 11070, faults: ["current@22.9", "link@23.4+20"] },
])("the shipped $name keeps within its area under $faults", ({ name, seed, faults }) => {
  expect(dryRun(join(PROJECT, "trees", `${name}.yaml`), { seed, faults }).violations).toEqual([]);
});
