import { join } from "node:path";
import { dryRun } from "../../src/index.ts";
import { PROJECT } from "../support/command.ts";
import { endingOf, gap } from "../support/missions.ts";
import { drive, goto } from "./support.ts";

const SIGHTED = {
  vehicle: { extends: "rover", sensors: { rangeSensor: { beams: 72 }, groundRadar: { radius: 0 } } },
  costmap: { layers: [] },
};

const failsafesOf = ({ events }) =>
  events.filter(({ type }) => type === "failsafe").map(({ name, response }) => `${name}: ${response}`);

describe("a range sensor that stops", () => {
  const settings = { ...SIGHTED, world: { obstacles: [{ at: [8, 0], size: [1, 2] }] } };

  it("holds the rover until it is back", () => {
    const report = drive(goto(6, 0), { settings, faults: ["range@3+10"] });

    expect([endingOf(report), failsafesOf(report)]).toEqual(["success", ["rangeStale: hold"]]);
  });

  it.each([["range@4"], ["range@0"], ["link@0+2", "range@1"]])(
    "for good ends the mission: %s",
    (...faults) => {
      const report = drive(goto(12, 0), { settings, faults });

      expect([endingOf(report), report.broken]).toEqual(["aborted: range-lost", []]);
    },
  );

  describe("on the way home", () => {
    // The crate is put down behind the rover, which turns back at 15 s.
    const world = { obstacles: [{ at: [3, 0], size: [1, 2], from: 14 }] };
    const steps = `${goto(8, 0)} wait [60s]`;

    it("stops the return too", () => {
      const report = drive(steps, { settings: { ...SIGHTED, world }, faults: ["range@12", "battery@15"] });

      expect([endingOf(report), report.broken]).toEqual(["aborted: range-lost", []]);
      expect(gap(report.rover.position, [8, 0])).toBeLessThan(0.5);
    });

    it("lets it go on once the sensor is back", () => {
      const report = drive(steps, { settings: SIGHTED, faults: ["range@12+20", "battery@15"] });

      expect(endingOf(report)).toBe("aborted: low-battery");
      expect(gap(report.rover.position, [0, 0])).toBeLessThan(0.5);
    });
  });

  it("cannot befall a rover without one", () => {
    expect(() => drive(goto(3, 0), { faults: ["range@1"] })).toThrow("A range fault cannot befall rover.");
  });
});

describe("an empty battery", () => {
  // The fault leaves 0.75 Wh: 38 s of driving at 70.8 W, or 90 s of standing at 30 W.
  const settings = {
    vehicle: { ...SIGHTED.vehicle, battery: { capacityWh: 5 } },
    costmap: SIGHTED.costmap,
    failsafes: { lowBattery: "continue", criticalBattery: "continue" },
  };

  it("strands the rover where it is", () => {
    const report = drive(goto(60, 0), { settings, faults: ["battery@10"] });

    expect([endingOf(report), report.broken]).toEqual(["failure: vehicle-lost", ["vehicle-lost"]]);
    expect(report.violations[0].time).toBeCloseTo(10 + 38, -0.5);
  });

  it("loses no rover that is at home", () => {
    const report = drive("wait [120s]", { settings, faults: ["battery@10"] });

    expect([endingOf(report), report.broken]).toEqual(["aborted: disarmed", []]);
  });
});

it("the rovers of the relay both come home when they cannot hear each other", () => {
  const report = dryRun(join(PROJECT, "trees/relay.yaml"), { faults: ["mule:comms@20"] });
  const [scout, mule] = report.vehicles;

  expect(endingOf(report)).toBe("failure: timeout");
  expect(gap(scout.position, [3, 2])).toBeLessThan(0.5);
  expect(gap(mule.position, [3, -2])).toBeLessThan(0.5);
});
